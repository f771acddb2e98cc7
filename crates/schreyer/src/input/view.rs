//! From an input to its interactive page.

use schreyer_formats::Coefficients;
use schreyer_render::view::{Document, Sheet};

use super::Input;
use super::subject::Subject;
use crate::error::{Error, unsupported};
use crate::jobs::persistence::{SheetJob, show_points};
use crate::options::{Options, ViewOptions};
use crate::results::Page;

impl Input {
    /// A page on which to drag a line across the persistence module, and see its barcode.
    pub fn view(&self, options: &Options, view: &ViewOptions) -> Result<Page, Error> {
        let &Coefficients::Field(characteristic) = self.coefficients() else {
            return unsupported(&format!("{}: a page needs coefficients in a field", self.name));
        };
        let degrees = match (&view.degrees[..], self.default_degree) {
            ([], default) => vec![options.degree.or(default)],
            (_, None) => return unsupported("homology degrees apply only to filtered complexes"),
            _ if options.degree.is_some() => {
                return unsupported("give either one degree or a list of degrees, not both");
            }
            (listed, _) => listed.iter().copied().map(Some).collect(),
        };
        let label = |axis: usize| {
            self.labels.get(axis).cloned().unwrap_or_else(|| format!("parameter {}", axis + 1))
        };
        let labels = (0..self.parameters()).map(label).collect();
        let title = view.title.as_deref().unwrap_or(&self.name);
        let mut document = Document::new(title, characteristic, labels);
        document.set_reversed(&self.reversed);
        let on_points = match &self.subject {
            Subject::Data(data) => show_points(&mut document, data),
            _ => None,
        };

        let mut notes = Vec::from_iter(on_points.clone());
        for &degree in &degrees {
            let mut sheet = self.sheet(&Options { degree, ..options.clone() }, view)?;
            let about = degree.filter(|_| degrees.len() > 1).map(|degree| format!("H{degree}: "));
            let about = about.unwrap_or_default();
            notes.extend(sheet.notes.iter().map(|note| format!("{about}{note}")));
            sheet.notes.extend(on_points.clone());
            document.push(sheet);
        }
        Ok(Page { document, notes })
    }

    fn sheet(&self, options: &Options, view: &ViewOptions) -> Result<Sheet, Error> {
        let degree = options.degree.filter(|_| self.default_degree.is_some());
        let job = SheetJob { name: &self.name, degree, options, view };
        if let Subject::Data(data) = &self.subject
            && let Some(sheet) = job.with_cycles(data)
        {
            return sheet.map_err(|fault| fault.about(&self.name));
        }
        self.as_persistence(options, |jobs| job.without_cycles(jobs))
    }
}
