//! Signed barcodes, landscapes and distances against ranks from dense linear algebra.

mod bins;
mod distances;
mod landscapes;
mod modules;
mod signed;
