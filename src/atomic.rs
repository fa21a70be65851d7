//! Writes a file so that readers see the old contents or all of the new, never a part.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use crate::cleanup::{self, Litter};

/// Fills a temporary file beside `path`, then renames it into place.
pub fn write(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let folder = path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut builder = tempfile::Builder::new();
    builder.prefix(".codebounds-").suffix(".part");
    // Temporary files are private by default, but results are shared: let the umask decide.
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let (file, _watch) = cleanup::watch(|| {
        let file = builder.tempfile_in(folder)?;
        let litter = Litter::Path(file.path().to_owned());
        Ok((file, litter))
    })?;
    let mut file = BufWriter::new(file);
    fill(&mut file)?;
    let file = file.into_inner().map_err(io::IntoInnerError::into_error)?;
    file.as_file().sync_all()?;
    file.persist(path).map(drop).map_err(|failure| failure.error)
}
