//! Values as the two systems print them.

mod answers;
mod macaulay2;
mod one_line;
mod singular;

pub(super) use self::macaulay2::net;
pub(super) use self::one_line::one_line;
pub(crate) use self::singular::Layout;
use super::call::Call;
use crate::net::Net;
use crate::runtime::{Session, Value};
use crate::text::ReadResult;

impl Session<'_> {
    /// A value as Macaulay2 shows it.
    pub(crate) fn net(&mut self, value: &Value, at: usize) -> ReadResult<Net> {
        Call::run(self, at, |call| net(call, value))
    }

    /// Prints a value as Macaulay2's `print` does, or with a label such as `o3`, as a statement does.
    pub(crate) fn print_macaulay2(
        &mut self,
        value: &Value,
        label: Option<&str>,
        at: usize,
    ) -> ReadResult<()> {
        let (text, kind, value) = Call::run(self, at, |call| {
            let kind = label.map(|_| macaulay2::type_of(call, value)).transpose()?.flatten();
            Ok((net(call, value)?, kind, answers::value(call, value)?))
        })?;
        let mut output = match label {
            Some(label) => format!("{}\n\n", Net::from(label) + " = " + text.clone()),
            None => format!("{text}\n"),
        };
        if let Some((label, kind)) = label.zip(kind) {
            output += &format!("{}\n\n", Net::from(label) + " : " + kind);
        }
        self.print(text.to_string(), output, value)
    }

    /// A value as Singular writes it.
    pub(crate) fn singular_text(
        &mut self,
        value: &Value,
        layout: Layout<'_>,
        at: usize,
    ) -> ReadResult<String> {
        Call::run(self, at, |call| singular::text(call, value, layout))
    }

    /// Prints some values on one line, as Singular prints a list of expressions.
    pub(crate) fn print_singular(
        &mut self,
        values: &[(Value, Layout<'_>)],
        at: usize,
    ) -> ReadResult<()> {
        let (mut texts, mut answers) = (Vec::new(), Vec::new());
        for (value, layout) in values {
            texts.push(self.singular_text(value, *layout, at)?);
            answers.push(Call::run(self, at, |call| answers::value(call, value))?);
        }
        let value = match answers.len() {
            1 => answers.pop().flatten(),
            _ => answers.into_iter().collect::<Option<_>>().map(crate::AnswerValue::List),
        };
        let text = texts.join(" ");
        self.print(text.clone(), text + "\n", value)
    }
}
