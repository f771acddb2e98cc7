//! Writing the labels of clusters.

use std::io::{self, Write};

use schreyer_clusters::{Clusters, Data};
use schreyer_data::Rows;
use schreyer_source::parsing::json::VERSION;
use serde_json::json;

use crate::spreadsheet::as_text;

/// Clusters, with what is known of their rows.
#[derive(Clone, Copy, Debug)]
pub struct ClusterReport<'a> {
    clusters: &'a Clusters,
    data: Data<'a>,
    rows: Option<&'a Rows>,
    names: &'a [String],
}

impl<'a> ClusterReport<'a> {
    /// The clusters of some data. `rows` is the table that points were read from. `names` has the name of
    /// each vertex of a graph, or is empty.
    pub fn new(
        clusters: &'a Clusters,
        data: Data<'a>,
        rows: Option<&'a Rows>,
        names: &'a [String],
    ) -> Self {
        Self { clusters, data, rows, names }
    }

    /// The name or the number of the row that has a label.
    fn name(&self, index: usize) -> String {
        let row =
            self.clusters.vertices.as_ref().map_or(index, |vertices| vertices[index] as usize);
        self.names.get(row).cloned().unwrap_or_else(|| row.to_string())
    }

    /// Writes a label on each line. For a graph or a complex, the vertex and a tab come first.
    pub fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        for (index, label) in self.clusters.labels.iter().enumerate() {
            if self.clusters.vertices.is_some() {
                write!(out, "{}\t", as_text(&self.name(index)))?;
            }
            writeln!(out, "{label}")?;
        }
        Ok(())
    }

    /// Writes `labels`, the `clusters` with their sizes and bars, and the grade or the line. Infinity is `null`.
    pub fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        const MOST_LENGTHS: usize = 100;
        let Clusters { labels, vertices, bars, slice, bars_taken, lengths, search, .. } =
            self.clusters;
        let sizes = self.clusters.sizes();
        write!(out, "{{\"version\": {VERSION}")?;
        let mut field = |key: &str, value| write!(out, ",\n\"{key}\": {value}");
        if slice.is_grade() {
            field("at", json!(slice.point()))?;
            field("clusters", sizes.iter().map(|size| json!({"size": size})).collect())?;
        } else {
            field("line", json!({"point": slice.point(), "direction": slice.direction()}))?;
            let clusters = sizes.iter().zip(bars).map(|(size, bar)| {
                json!({"size": size, "birth": bar.birth, "death": bar.death, "end": bar.end})
            });
            field("clusters", clusters.collect())?;
            field(
                "lengths",
                json!(lengths[..lengths.len().min(MOST_LENGTHS.max(bars_taken + 1))]),
            )?;
        }
        if let Some(search) = search {
            field("search", json!({"lines": search.lines, "agreeing": search.agreeing}))?;
        }
        if !self.names.is_empty() {
            field("names", (0..labels.len()).map(|index| self.name(index)).collect())?;
        } else if let Some(vertices) = vertices {
            field("vertices", json!(vertices))?;
        }
        if let Some(image) = self.data.image() {
            field("shape", json!(image.shape()))?;
        }
        write!(out, ",\n\"labels\": ")?;
        serde_json::to_writer(&mut *out, labels)?;
        writeln!(out, "}}")
    }

    /// Writes the table of the input with one more column. Data that were no table get their coordinates, or
    /// else the name or the number of each row.
    pub fn write_csv(&self, out: &mut impl Write) -> io::Result<()> {
        let separator = self.rows.map_or(b',', Rows::separator);
        let mut table = csv::WriterBuilder::new().delimiter(separator).from_writer(out);
        let mut write_row = |cells: &mut dyn Iterator<Item = &str>, last: &str| {
            cells.map(as_text).try_for_each(|cell| table.write_field(cell.as_bytes()))?;
            table.write_record([last])
        };
        let header = self.header();
        if !header.is_empty() {
            write_row(&mut header.iter().map(String::as_str), &unused_heading(&header))?;
        }
        let labels = self.clusters.labels.iter().map(i32::to_string);
        if let Some(rows) = self.rows {
            for (cells, label) in rows.iter().zip(labels) {
                write_row(&mut cells.iter().map(AsRef::as_ref), &label)?;
            }
        } else {
            for (index, label) in labels.enumerate() {
                write_row(&mut self.cells(index).iter().map(String::as_str), &label)?;
            }
        }
        table.flush()
    }

    /// The dimension and the coordinates, if the data are points.
    fn points(&self) -> Option<(usize, &'a [f64])> {
        let cloud = self.data.point_cloud().filter(|cloud| cloud.dimension > 0)?;
        Some((cloud.dimension, cloud.coordinates))
    }

    fn header(&self) -> Vec<String> {
        let numbered =
            |name: &str, count| (1..=count).map(|axis| format!("{name}{axis}")).collect();
        match (self.rows, self.points(), self.data.image()) {
            (Some(rows), ..) => rows.header().into(),
            (_, Some((dimension, _)), _) => numbered("x", dimension),
            (.., Some(image)) => numbered("index", image.shape().len()),
            _ if self.clusters.vertices.is_some() => vec!["vertex".into()],
            _ => vec!["row".into()],
        }
    }

    /// The cells before a label, where the input was no table.
    fn cells(&self, index: usize) -> Vec<String> {
        if let Some((dimension, coordinates)) = self.points() {
            coordinates[index * dimension..][..dimension].iter().map(f64::to_string).collect()
        } else if let Some(shape) = self.data.image().map(|image| image.shape()) {
            let along =
                |axis: usize| index / shape[axis + 1..].iter().product::<usize>() % shape[axis];
            (0..shape.len()).map(|axis| along(axis).to_string()).collect()
        } else {
            vec![self.name(index)]
        }
    }
}

/// `cluster`, with a number after it if the table has such a column already.
fn unused_heading(header: &[String]) -> String {
    let mut heading = "cluster".to_owned();
    for number in 2.. {
        if !header.contains(&heading) {
            break;
        }
        heading = format!("cluster_{number}");
    }
    heading
}
