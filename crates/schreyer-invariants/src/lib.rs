#![doc = include_str!("../README.md")]

mod blocks;
mod budget;
pub mod decomposition;
pub mod distance;
pub mod landscape;
pub mod signed;
