use std::fs;
use std::io::{self, Write};
use std::path::Path;

/// Replaces the contents of the file at `path`, all at once or not at all. A symbolic link stays
/// one, and the file keeps its permissions and, where allowed, its owner and extended attributes.
pub fn replace(path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    let target = fs::canonicalize(path)?;
    let metadata = fs::metadata(&target)?;
    let (Some(folder), true) = (target.parent(), metadata.is_file()) else {
        return Err(io::Error::other("it is not a regular file"));
    };
    // A rename would get round the file's own permissions.
    fs::OpenOptions::new().write(true).open(&target)?;

    let mut temporary = tempfile::Builder::new().prefix(".shiner-").tempfile_in(folder)?;
    temporary.write_all(new)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away, but anyone may keep its group.
        let _ = fchown(temporary.as_file(), Some(metadata.uid()), Some(metadata.gid()))
            .or_else(|_| fchown(temporary.as_file(), None, Some(metadata.gid())));
        // Access control lists are among these. Not every file system has them.
        for name in xattr::list(&target).into_iter().flatten() {
            if let Ok(Some(value)) = xattr::get(&target, &name) {
                let _ = xattr::set(temporary.path(), &name, &value);
            }
        }
    }
    temporary.as_file().set_permissions(metadata.permissions())?;
    temporary.as_file().sync_all()?;

    match fs::read(&target)? {
        now if now == old => temporary.persist(&target).map(drop).map_err(|error| error.error),
        // It was reached twice, through a link.
        now if now == new => Ok(()),
        _ => Err(io::Error::other("another program changed it meanwhile")),
    }
}
