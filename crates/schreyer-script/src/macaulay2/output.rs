//! What a script prints.

use super::scope::Evaluator;
use crate::runtime::{Mode, Value};
use crate::text::ReadResult;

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
