//! What operations take and give, and how it crosses to Python.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyString;
use schreyer::homological::{Ideal, Matrix, Module, ModuleMap, Polynomial, QuotientRing, RingMap};

/// Numbers, text and lists cross as Python's own, and all else inside an [`Object`].
#[derive(Clone)]
pub(crate) enum Value {
    Number(i64),
    Text(String),
    List(Vec<Value>),
    Ring(QuotientRing),
    Polynomial(Polynomial),
    Matrix(Matrix),
    Ideal(Ideal),
    Module(Module),
    RingMap(Box<RingMap>),
    ModuleMap(Box<ModuleMap>),
}

#[pyclass(frozen, module = "schreyer._native")]
pub(crate) struct Object(Value);

impl<'py> FromPyObject<'_, 'py> for Value {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        if let Ok(own) = object.cast::<Object>() {
            Ok(own.get().0.clone())
        } else if object.is_instance_of::<PyString>() {
            object.extract().map(Self::Text)
        } else if let Ok(number) = object.extract() {
            Ok(Self::Number(number))
        } else {
            object.extract().map(Self::List)
        }
    }
}

impl<'py> IntoPyObject<'py> for Value {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        match self {
            Self::Number(number) => number.into_bound_py_any(py),
            Self::Text(text) => text.into_bound_py_any(py),
            Self::List(items) => items.into_bound_py_any(py),
            other => Object(other).into_bound_py_any(py),
        }
    }
}

macro_rules! conversions {
    ($($type:ty => $variant:ident,)*) => {$(
        impl From<$type> for Value {
            fn from(value: $type) -> Self {
                Self::$variant(value.into())
            }
        }
    )*};
}

conversions! {
    bool => Number,
    u32 => Number,
    i64 => Number,
    String => Text,
    QuotientRing => Ring,
    Polynomial => Polynomial,
    Matrix => Matrix,
    Ideal => Ideal,
    Module => Module,
    RingMap => RingMap,
    ModuleMap => ModuleMap,
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        items.into_iter().collect()
    }
}

impl<T: Into<Value>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}
