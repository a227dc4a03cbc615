//! `rename`, which changes many files or none.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use shiner_diagnostics::{Diagnostic, LineIndex, visible};

use super::context::Context;
use super::rewrite::{for_terminal, store};
use crate::files::{self, Input, diff};
use crate::output::{Report, Status};
use crate::project::{ChangedFile, Project, RenameError};
use crate::view::AnyDescription;

#[derive(clap::Args)]
pub struct RenameOptions {
    /// Any definition or use of the name; lines and columns count from 1, as in diagnostics
    #[arg(value_name = "PATH:LINE:COLUMN", value_parser = parse_place)]
    place: Place,
    /// Its new name
    #[arg(value_name = "NEW", allow_hyphen_values = true)]
    new_name: String,
    /// Write nothing; print the changes as a unified diff
    #[arg(long)]
    diff: bool,
}

#[derive(Clone)]
struct Place {
    path: PathBuf,
    line: usize,
    column: usize,
}

fn parse_place(text: &str) -> Result<Place, &'static str> {
    let number = |digits: &str| digits.parse().ok().map(NonZeroUsize::get);
    let place = text.rsplit_once(':').and_then(|(rest, column)| {
        let (path, line) = rest.rsplit_once(':')?;
        Some(Place { path: path.into(), line: number(line)?, column: number(column)? })
    });
    place.ok_or("expected a path, a line and a column, such as `src/Main.hs:12:5`")
}

pub fn rename(options: &RenameOptions, context: &Context) -> Status {
    let reports = reports(options, context).unwrap_or_else(|diagnostic| {
        vec![Report::failure(
            &options.place.path.to_string_lossy(),
            &diagnostic,
            context.output_options,
        )]
    });
    let print = |it: &Report| it.print(None).map_or_else(Status::of_failed_output, |()| it.status);
    reports.iter().map(print).max().unwrap_or_default()
}

fn reports(options: &RenameOptions, context: &Context) -> Result<Vec<Report>, Diagnostic> {
    let path = &options.place.path;
    let language = context.language_of(path)?;
    if !language.has_names() {
        return Err(files::io_error(format!(
            "this program does not know the names of {}",
            language.name()
        )));
    }
    refuse_link_out(path, language, context)?;
    let project = context.projects.of(language, path);
    let file = project.file(path);
    let Some(source) = project.source(file) else {
        let bytes = Input::file(path.clone()).read()?;
        return Err(files::Source::decode(bytes)
            .fault
            .unwrap_or_else(|| files::io_error("it is not a regular file")));
    };
    let offset = offset_of(&options.place, &source.text)?;
    Ok(match project.rename(file, offset, &options.new_name) {
        Err(error) => vec![refusal(error, &project, context)],
        Ok(changed) if options.diff => show(&changed, &project, context)?,
        Ok(changed) => write(&changed, &project, context),
    })
}

/// A file's project is found from its real path. Through a link that leaves one project, a rename
/// would so change another, and miss the uses in the first.
fn refuse_link_out(
    path: &Path,
    language: &AnyDescription,
    context: &Context,
) -> Result<(), Diagnostic> {
    let (real, here) = (files::real_path(path), files::real_path(Path::new(".")));
    // A link to a folder in which the user is working leaves nothing.
    let is_way_in = |link: &Path| here.starts_with(files::real_path(link));
    let leads_out = |link: &&Path| {
        let project = context.projects.of(language, &link.with_file_name("-"));
        !real.starts_with(project.root())
    };
    let mut links = path.ancestors().filter(|it| it.is_symlink() && !is_way_in(it));
    let Some(link) = links.find(leads_out) else { return Ok(()) };
    let shown = |path: &Path| visible(&path.to_string_lossy()).into_owned();
    Err(files::io_error(format!("the link {} leads outside the project", shown(link)))
        .with_note(format!("to rename in the other project, give the path {}", shown(&real))))
}

fn offset_of(place: &Place, text: &str) -> Result<usize, Diagnostic> {
    let Place { line, column, .. } = *place;
    let range = LineIndex::new(text).line_range(line);
    let range = range.ok_or_else(|| files::io_error(format!("it has no line {line}")))?;
    let starts = text[range.clone()].char_indices().map(|(at, _)| range.start + at);
    let offset = starts.chain([range.end]).nth(column - 1);
    offset.ok_or_else(|| files::io_error(format!("its line {line} has no column {column}")))
}

fn refusal(error: RenameError, project: &Project, context: &Context) -> Report {
    let source = project.source(error.file);
    let text = source.as_ref().map_or("", |source| &source.text);
    let diagnostic = error.diagnostic.with_note("no file was changed");
    let output = context.output_options.output(Vec::new, |json| json.with("changed", false));
    Report::new(
        &name_of(&project.path(error.file)),
        text,
        &[diagnostic],
        output,
        context.output_options,
    )
}

fn show(
    changed: &[ChangedFile],
    project: &Project,
    context: &Context,
) -> Result<Vec<Report>, Diagnostic> {
    let show = |ChangedFile { file, old, new_text, .. }: &ChangedFile| {
        let input = Input::file(project.path(*file));
        let (old, new) = (old.encode_utf8(&old.text)?, old.encode_utf8(new_text)?);
        let diff = diff::unified(&input.path_in_diff(), &old, &new);
        let output = context.output_options.output(
            || for_terminal(&diff, context.output_options),
            |json| json.with("changed", true).with("diff", String::from_utf8_lossy(&diff)),
        );
        Ok(Report::new(&name_of(&input.path), "", &[], output, context.output_options))
    };
    changed.iter().map(show).collect()
}

/// Writes the files in turn. It first makes sure that each can be written, so that a failure half
/// way is rare; after one, it says which files have the new name.
fn write(changed: &[ChangedFile], project: &Project, context: &Context) -> Vec<Report> {
    let paths: Vec<PathBuf> = changed.iter().map(|it| project.path(it.file)).collect();
    let names: Vec<String> = paths.iter().map(|path| name_of(path)).collect();
    for (path, name) in paths.iter().zip(&names) {
        if let Err(why) = files::check_replaceable(path) {
            let error = files::io_error(format!("cannot write it, so no file was changed: {why}"))
                .with_note("check the permissions of the file and its folder");
            return vec![Report::failure(name, &error, context.output_options)];
        }
    }
    let mut reports = Vec::new();
    for (index, it) in changed.iter().enumerate() {
        let name = &names[index];
        if let Err(error) = store(&paths[index], &it.old, &it.new_text) {
            let list = |names: &[String]| {
                if names.is_empty() {
                    "none".into()
                } else {
                    visible(&names.join(", ")).into_owned()
                }
            };
            let error = error
                .with_note(format!("files that have the new name: {}", list(&names[..index])))
                .with_note(format!("files that still have the old one: {}", list(&names[index..])));
            reports.push(Report::failure(name, &error, context.output_options));
            break;
        }
        let output = context.output_options.output(
            || format!("changed {}\n", visible(name)).into(),
            |json| json.with("changed", true),
        );
        reports.push(Report::new(name, "", &[], output, context.output_options));
    }
    reports
}

/// A real path, from the current folder if it is under that.
fn name_of(path: &Path) -> String {
    let here = files::real_path(Path::new("."));
    path.strip_prefix(here).unwrap_or(path).to_string_lossy().into_owned()
}
