//! From a file of points to the loops in its dense part, and a picture of them.
//!
//! `cargo run --release -p schreyer --example loops docs/examples/two-circles.csv loops.svg`

use std::fs::File;

use schreyer::{Control, Format, Input, Line, Options, ReadOptions};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args_os().skip(1);
    let points = arguments.next().ok_or("usage: loops POINTS [PICTURE.svg]")?;
    let input = Input::open(points, &ReadOptions::new())?;
    input.notes().for_each(|note| eprintln!("{note}"));

    // The complex is reduced once, and all further jobs start from the presentation.
    let loops = input.minimized(&Options::new().with_degree(1))?;
    let betti = loops.betti(&Options::new())?;
    println!("Betti numbers: {:?}", betti.totals());

    // The axes of degree-Rips are minus the number of neighbours, and the distance.
    let dense_part = Line::new(vec![-6.0, 0.0], vec![0.0, 1.0])?;
    let module = loops.persistence_module(&Options::new())?;
    for (_, bars) in module.barcodes(&[dense_part], &Control::new())?.iter() {
        for bar in bars {
            println!("a loop from {:.3} to {:.3}", bar.birth, bar.death);
        }
    }

    if let Some(path) = arguments.next() {
        betti.plot("Loops", input.labels())?.write(Format::Svg, File::create(path)?)?;
    }
    Ok(())
}
