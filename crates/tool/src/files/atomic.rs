//! Writes a file all at once or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// Replaces the contents of the file at `path`, all at once or not at all. A symbolic link stays
/// one, and the file keeps its access and, where allowed, its owner and extended attributes.
pub fn replace(path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    let (target, temporary) = prepare(path, new)?;
    temporary.as_file().sync_all()?;
    match fs::read(&target)? {
        now if now == old => temporary.persist(&target).map(drop).map_err(|error| error.error),
        // Another run has just done the same.
        now if now == new => Ok(()),
        _ => Err(io::Error::other("another program changed it meanwhile")),
    }
}

/// Fails if [`replace`] would for want of permission.
pub fn check_replaceable(path: &Path) -> io::Result<()> {
    prepare(path, &[]).map(drop)
}

/// The real path of the file, and a file beside it with these `contents` and the same access.
fn prepare(path: &Path, contents: &[u8]) -> io::Result<(PathBuf, NamedTempFile)> {
    let target = fs::canonicalize(path)?;
    let metadata = fs::metadata(&target)?;
    let (Some(folder), true) = (target.parent(), metadata.is_file()) else {
        return Err(io::Error::other("it is not a regular file"));
    };
    // A rename would get round the file's own permissions.
    fs::OpenOptions::new().write(true).open(&target)?;

    let mut temporary = tempfile::Builder::new().prefix(".shiner-").tempfile_in(folder)?;
    // A write clears the set-user-ID bit and the like, so access is copied after it.
    temporary.write_all(contents)?;
    #[cfg(unix)]
    copy_access(&target, &metadata, temporary.as_file())?;
    temporary.as_file().set_permissions(metadata.permissions())?;
    Ok((target, temporary))
}

/// Gives `copy` the owner, group and extended attributes of `original`. It fails rather than open
/// the file to anyone new.
#[cfg(unix)]
fn copy_access(original: &Path, metadata: &fs::Metadata, copy: &fs::File) -> io::Result<()> {
    use std::ffi::OsString;
    use std::os::unix::fs::{MetadataExt, fchown};
    use xattr::FileExt;

    let is_acl = |name: &OsString| name == "system.posix_acl_access";
    // Not every file system has extended attributes.
    let names: Vec<OsString> = xattr::list(original).into_iter().flatten().collect();

    // Only root may give a file away, but a member may keep its group.
    let _ = fchown(copy, Some(metadata.uid()), Some(metadata.gid()))
        .or_else(|_| fchown(copy, None, Some(metadata.gid())));
    let (group, others) = (metadata.mode() >> 3 & 0o7, metadata.mode() & 0o7);
    if copy.metadata()?.gid() != metadata.gid() && (group != others || names.iter().any(is_acl)) {
        return Err(io::Error::other("you are not in its group, so its access would change"));
    }

    // A new file starts with its folder's default access control list.
    if let Some(inherited) = copy.list_xattr().into_iter().flatten().find(is_acl) {
        copy.remove_xattr(inherited)?;
    }
    for name in &names {
        let copied = xattr::get(original, name)
            .and_then(|value| value.map_or(Ok(()), |value| copy.set_xattr(name, &value)));
        if is_acl(name) {
            copied?;
        }
    }
    Ok(())
}
