//! The components of a network whose ties have a date and a cost, as a module with two parameters.
//!
//! `cargo run -p schreyer-persistence --example communities`

use schreyer_control::Control;
use schreyer_persistence::{FilteredComplex, Line, Module};
use schreyer_rings::F2;

const PEOPLE: u32 = 6;
/// Two people, and each year and cost at which a tie between them is on offer.
const TIES: [([u32; 2], &[f64]); 6] = [
    ([0, 1], &[2020.0, 1.0]),
    ([1, 2], &[2020.0, 4.0, 2022.0, 1.0]),
    ([3, 4], &[2021.0, 1.0]),
    ([4, 5], &[2021.0, 2.0]),
    ([2, 3], &[2021.0, 9.0, 2024.0, 3.0]),
    ([0, 5], &[2023.0, 6.0]),
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut builder = FilteredComplex::builder(&F2, 2)?;
    for _ in 0..PEOPLE {
        builder.push(0, &[2020.0, 0.0], [])?;
    }
    for (ends, offers) in TIES {
        builder.push(1, offers, ends.map(|person| (person, true)))?;
    }
    let control = Control::new();
    let components = Module::of_homology(&builder.build()?, 0, &control)?;

    let hilbert = components.hilbert_function(&control)?;
    for year in [2020.0, 2022.0, 2024.0] {
        println!("{year}: {} groups at a cost of 3", hilbert.at(&[year, 3.0])?);
        let rising_cost = Line::new(vec![year, 0.0], vec![0.0, 1.0])?;
        let bars = components.barcode(&rising_cost, &control)?;
        let costs: Vec<_> = bars.iter().map(|bar| bar.death).filter(|c| c.is_finite()).collect();
        println!("      groups merge at the costs {costs:?}");
    }
    Ok(())
}
