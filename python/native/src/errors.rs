//! The library's errors as Python's exceptions.

use codebounds::Error;
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::prelude::*;

pyo3::import_exception!(codebounds._errors, InputError);
pyo3::import_exception!(codebounds._errors, OutputError);
pyo3::import_exception!(codebounds._errors, Failed);
pyo3::import_exception!(codebounds._errors, Rejected);

pub fn raised(error: impl Into<Error>) -> PyErr {
    match error.into() {
        Error::Input(message) => InputError::new_err(message),
        Error::Output(message) => OutputError::new_err(message),
        Error::Rejected(message) => Rejected::new_err(message),
        Error::Cancelled => PyKeyboardInterrupt::new_err(()),
        other => Failed::new_err(other.to_string()),
    }
}

/// For an argument that cannot be read.
pub fn bad_input(error: impl ToString) -> Error {
    Error::Input(error.to_string())
}
