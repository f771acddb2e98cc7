//! Each parser on any bytes. It must not panic, an error must name a line that the input has, and
//! what is read must be written and read back unchanged.

use std::ops::ControlFlow;
use std::sync::{Once, mpsc};
use std::time::Duration;

use schreyer_betti::{Matrix, Method, PolynomialRing, betti_table};
use schreyer_control::Control;
use schreyer_formats::data::{self, Flags, Subject};
use schreyer_formats::{
    Coefficients, FlangeReport, InputFormat, ModuleReader, PolynomialReport, ReadError, Source,
    diagram, flange, invariants, json, m2, scc,
};
use schreyer_homological::Engine;
use schreyer_rings::{F2, Fp, Integers, Rationals, Ring, Univariate};
use schreyer_script::Language;
use sha2::{Digest, Sha256};

fn source(bytes: &[u8]) -> Source<'_> {
    // One thread keeps the coverage of an input the same on every run.
    static POOL: Once = Once::new();
    POOL.call_once(|| {
        rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap()
    });
    Source::new("in", bytes)
}

fn check(bytes: &[u8], read: impl FnOnce(Source<'_>) -> Result<(), ReadError>) {
    let mut source = source(bytes);
    check_line(bytes, source.format().and_then(|_| read(source)));
}

fn check_line(bytes: &[u8], result: Result<(), ReadError>) {
    if let Err(error) = result {
        let lines = 1 + bytes.iter().filter(|byte| b"\r\n".contains(byte)).count() as u64;
        let is_packed = bytes.starts_with(&[0x1f, 0x8b]);
        assert!(
            is_packed || error.line().is_none_or(|line| (1..=lines).contains(&line)),
            "{error}"
        );
    }
}

/// Calls a function with one of three fields, which the length of the input picks.
macro_rules! over_a_field {
    ($bytes:expr, $function:ident) => {
        check($bytes, |source| match $bytes.len() % 3 {
            0 => $function(source, &F2),
            1 => $function(source, &Fp::new(5).unwrap()),
            _ => $function(source, &Rationals),
        })
    };
}

pub fn scc(bytes: &[u8]) {
    fn read<R: Ring>(input: Source<'_>, ring: &R) -> Result<(), ReadError> {
        let complex = scc::Reader::new(input)?.read(ring, &Default::default())?.complex;
        let written = |complex| {
            let mut text = Vec::new();
            scc::write_complex(&mut text, complex, 1).ok().map(|()| text)
        };
        if let Some(text) = written(&complex) {
            let back = scc::Reader::new(source(&text)).unwrap().read(ring, &Default::default());
            assert_eq!(written(&back.unwrap().complex).as_ref(), Some(&text));
        }
        Ok(())
    }
    over_a_field!(bytes, read);
}

pub fn json(bytes: &[u8]) {
    fn read<R: Ring>(mut input: Source<'_>, ring: &R) -> Result<(), ReadError> {
        match json::contents(&mut input)? {
            json::Contents::Polynomials => module(input),
            json::Contents::Flange => json::FlangeReader::new(input)?.read(ring).map(drop),
            _ => json::Reader::new(input)?.read(ring).map(drop),
        }
    }
    over_a_field!(bytes, read);
}

pub fn flange(bytes: &[u8]) {
    fn read<R: Ring>(input: Source<'_>, ring: &R) -> Result<(), ReadError> {
        let rewritten = |input| {
            let (flange, grid) = flange::Reader::new(input)?.read(ring, &Control::new())?;
            let mut text = Vec::new();
            flange::write_flange(&mut text, &FlangeReport::new(&flange, &grid)).unwrap();
            Ok(text)
        };
        let text = rewritten(input)?;
        let again = flange::Reader::new(source(&text)).unwrap().read(ring, &Control::new());
        again.map(drop).inspect_err(|error| panic!("{error}"))
    }
    over_a_field!(bytes, read);
}

pub fn diagram(bytes: &[u8]) {
    fn read<R: Ring>(input: Source<'_>, ring: &R) -> Result<(), ReadError> {
        diagram::Reader::new(input)?.read(ring, &Control::new()).map(drop)
    }
    over_a_field!(bytes, read);
}

fn raw(bytes: &[u8], flags: &Flags) {
    let read = |input: Source<'_>| match data::read(input, flags, &Control::new())?.subject {
        Subject::Firep(reader) => reader.read(&F2, &Default::default()).map(drop),
        _ => Ok(()),
    };
    check(bytes, read);
}

/// Tables and RIVET's files, which carry their own flags.
pub fn table(bytes: &[u8]) {
    raw(bytes, &Flags::new());
}

/// NumPy, PLY, PNG and TIFF files. The last byte picks a flag.
pub fn array(bytes: &[u8]) {
    const FLAGS: [(&str, &str); 6] = [
        ("datatype", "metric"),
        ("datatype", "image"),
        ("function", "2"),
        ("columns", "2,1"),
        ("bins", "2"),
        ("xreverse", ""),
    ];
    let (flag, value) = FLAGS[usize::from(*bytes.last().unwrap_or(&0)) % FLAGS.len()];
    let mut flags = Flags::new();
    flags.set(flag, value).unwrap();
    raw(bytes, &flags);
}

/// Scripts of one kind, with their rings and polynomials.
pub fn script(bytes: &[u8], format: InputFormat) {
    check(bytes, |mut input| if input.format()? == format { module(input) } else { Ok(()) });
}

/// Scripts with their loops and operations, also over quotient rings.
pub fn evaluator(bytes: &[u8]) {
    check(bytes, |input| {
        let reader = briefly(|engine| schreyer_script::read(input, engine))?;
        reader.read_over_quotient(&reader.coefficients().ring().unwrap()).map(drop)
    });
}

/// Scripts of both languages with all their questions answered and printed.
pub fn answers(bytes: &[u8]) {
    for language in [Language::Macaulay2, Language::Singular] {
        let mut print = |_| ControlFlow::Continue(());
        let result = briefly(|engine| {
            schreyer_script::run(source(bytes), Some(language), engine, &mut print)
        });
        check_line(bytes, result.map(drop));
    }
}

/// A few bytes can ask for a hard Gröbner basis, so the work is cancelled after a moment, and a run that
/// then goes on is a fault.
fn briefly<T>(work: impl FnOnce(&Engine) -> T) -> T {
    let control = Control::new();
    let engine = Engine::new().with_control(&control);
    let (finished, waiting) = mpsc::channel::<()>();
    let timer = std::thread::spawn(move || {
        let _ = waiting.recv_timeout(Duration::from_millis(200));
        control.cancel();
    });
    let result = work(&engine);
    drop(finished);
    timer.join().unwrap();
    result
}

fn module(input: Source<'_>) -> Result<(), ReadError> {
    let reader = briefly(|engine| schreyer_script::read(input, engine))?;
    match reader.coefficients() {
        Coefficients::Field(0) => rewrite_module(&reader, &Rationals),
        Coefficients::Field(p) => rewrite_module(&reader, &Fp::new(*p).unwrap()),
        Coefficients::Univariate(0, t) | Coefficients::Truncated(0, t, _) => {
            rewrite_module(&reader, &Univariate::new(&Rationals, t))
        }
        Coefficients::Galois(..) => rewrite_module(&reader, &reader.coefficients().ring().unwrap()),
        _ => rewrite_module(&reader, &Integers),
    }
}

/// Writes a module as a script and as JSON, and reads both back.
fn rewrite_module<R: Ring>(reader: &ModuleReader, ring: &R) -> Result<(), ReadError> {
    let terms = |module: &schreyer_formats::Module<R>| -> Vec<_> {
        let all = module.columns().columns().iter().flat_map(|column| column.terms());
        all.map(|term| (term.coefficient.clone(), term.exponents.to_vec(), term.position)).collect()
    };
    let module = reader.read(ring)?;
    for write in [m2::write_polynomials, json::write_polynomials] {
        let mut text = Vec::new();
        write(&mut text, &PolynomialReport::basis(&module)).unwrap();
        let back = ModuleReader::new(source(&text)).and_then(|reader| reader.read(ring));
        let back =
            back.unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(&text)));
        assert_eq!(terms(&module), terms(&back));
    }
    Ok(())
}

/// Files of lines, and of pairs of grades.
pub fn lines(bytes: &[u8]) {
    check(bytes, |input| invariants::read_lines(input, 2).map(drop));
    check(bytes, |input| invariants::read_grade_pairs(input, 2).map(drop));
}

/// The checkpoint of a Betti table, as it is and under a line with its right checksum.
pub fn checkpoint(bytes: &[u8]) {
    let names = ["a", "b", "c", "d", "e", "f"];
    let ring = PolynomialRing::new(&Fp::new(101).unwrap(), names).unwrap();
    let monomials = "a*b*c a*b*d a*c*e a*d*f a*e*f b*c*f b*d*e b*e*f c*d*e c*d*f a^2 b^2";
    let generators: Vec<_> = monomials.split(' ').map(|text| ring.parse(text).unwrap()).collect();
    let ideal = Matrix::from_generators(&ring, &generators).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let checksum = format!("{:x}\n", Sha256::digest(bytes));
    for contents in [bytes, &[checksum.as_bytes(), bytes].concat()] {
        for method in [Method::Koszul, Method::Morse, Method::Hochster] {
            std::fs::write(folder.path().join("betti.checkpoint"), contents).unwrap();
            let options =
                schreyer_betti::Options::new().with_method(method).with_checkpoint(folder.path());
            let _ = betti_table(&ideal, &options, &Default::default());
        }
    }
}
