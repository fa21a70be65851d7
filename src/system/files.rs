//! Folders, and the names of files.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::{Error, atomic};

pub fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// All that a folder holds, by name.
pub fn paths_in(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let entries = fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> =
        entries.map_err(|cause| Error::Input(format!("cannot read the folder {}: {cause}", folder.display())))?;
    paths.sort();
    Ok(paths)
}

/// Creates the folder and tries it, so that no solving is lost to a folder that cannot be written.
pub fn prepare_folder(folder: &Path) -> Result<(), Error> {
    // A full disk still takes an empty file.
    fs::create_dir_all(folder).and_then(|()| tempfile::tempfile_in(folder)?.write_all(b"\n")).map_err(|cause| {
        Error::Output(format!("cannot write in the folder {}; choose another --out: {cause}", folder.display()))
    })
}

/// [`prepare_folder`] for the folder of results. A new one that is named like a file is taken for a slip.
pub fn prepare_results(folder: &Path) -> Result<(), Error> {
    let ending = folder.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let meant = match ending.as_str() {
        _ if folder.is_dir() || folder.to_string_lossy().ends_with(std::path::is_separator) => None,
        "tex" | "html" | "htm" | "md" | "csv" | "json" | "txt" | "pdf" | "xlsx" => Some(
            "for a table, give a folder and then run `codebounds report DIR --out FILE`, or redirect the output of --format",
        ),
        "cert" | "dat-s" => Some("the files in it are named after their problems"),
        _ => None,
    };
    match meant {
        Some(meant) => Err(Error::Input(format!(
            "--out names a folder, and {0} looks like a file; {meant}. For a folder of that name, write {0}/",
            folder.display()
        ))),
        None => prepare_folder(folder),
    }
}

/// [`atomic::write`], with an error that names the file.
pub fn save(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Error> {
    atomic::write(path, fill).map_err(|cause| Error::writing(path, cause))
}
