//! What a script prints, and the names `oo` and `o3` for the values that it has shown.

use std::collections::BTreeMap;

use super::scope::Evaluator;
use crate::net::Net;
use crate::runtime::{Mode, Value};
use crate::text::ReadResult;

#[derive(Default)]
pub(super) struct Outputs {
    /// The value of each statement that has one, by its number.
    values: BTreeMap<usize, Value>,
    /// What `<<` has written since the last `endl`.
    line: Option<Net>,
}

impl Outputs {
    /// `oo` is the last value, `ooo` the one before, and `o3` that of the third statement.
    pub(super) fn get(&self, name: &str) -> Option<&Value> {
        match name {
            "oo" | "ooo" | "oooo" => self.values.values().nth_back(name.len() - 2),
            _ => self.values.get(&name.strip_prefix('o')?.parse().ok()?),
        }
    }
}

impl Evaluator<'_> {
    /// Ends a top-level statement with its value.
    pub(super) fn show(&mut self, value: Value, is_silent: bool, at: usize) -> ReadResult<()> {
        if let Some(line) = self.outputs.line.take() {
            self.session.print(line.to_string(), line.to_string(), None)?;
        }
        if matches!(value, Value::Null)
            || matches!(&value, Value::Symbol(name, _) if &**name == "stdio")
        {
            return Ok(());
        }
        if self.session.mode == Mode::Answering && !is_silent {
            self.session.print_macaulay2(
                &value,
                Some(&format!("o{}", self.statement_count)),
                at,
            )?;
        }
        self.outputs.values.insert(self.statement_count, value);
        Ok(())
    }

    /// `<< value`.
    pub(super) fn write(&mut self, value: &Value, at: usize) -> ReadResult<Value> {
        match value {
            Value::Symbol(name, _) if &**name == "endl" => {
                let text = self.outputs.line.take().unwrap_or_default().to_string();
                self.session.print(text.clone(), text + "\n", None)?;
            }
            Value::Symbol(name, _) if &**name == "flush" => {}
            Value::Text(text) if let Some((first, rest)) = text.split_once('\n') => {
                self.write(&Value::Text(first.into()), at)?;
                for line in rest.split('\n') {
                    self.write(&Value::Symbol("endl".into(), at), at)?;
                    if !line.is_empty() {
                        self.write(&Value::Text(line.into()), at)?;
                    }
                }
            }
            _ => {
                let net = self.session.net(value, at)?;
                self.outputs.line = Some(self.outputs.line.take().unwrap_or_default() + net);
            }
        }
        Ok(Value::Symbol("stdio".into(), at))
    }
}
