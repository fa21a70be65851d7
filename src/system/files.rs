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

/// [`atomic::write`], with an error that names the file.
pub fn save(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Error> {
    atomic::write(path, fill).map_err(|cause| Error::writing(path, cause))
}
