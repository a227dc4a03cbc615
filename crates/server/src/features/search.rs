//! Searches a project, for the uses of a binding or for definitions by name.

use shiner_names::{Binding, FileId, Occurrence, Resolver};
use shiner_tool::view::Project;

/// In the order of `files`, and then of the source.
pub(crate) fn references(
    project: &Project,
    binding: &Binding,
    files: &[FileId],
) -> Vec<Occurrence> {
    let mut found = Resolver::new(project).references(binding, files);
    found.dedup_by_key(|it| (it.file(), it.range()));
    found
}

/// How well a name fits a query, the best first. Case is ignored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    Whole,
    Start,
    Inside,
    /// It has the query's characters in order, as `parseFile` has those of `pfile`.
    Scattered,
}

/// The project's top-level and public definitions that fit `query`.
pub(crate) fn symbols(project: &Project, query: &str) -> Vec<(Fit, Binding)> {
    let (query, mut resolver) = (query.to_lowercase(), Resolver::new(project));
    let all = project.files_spelling(&[""]).into_iter().flat_map(|file| resolver.symbols(file));
    all.filter_map(|it| Some((fit(&it.name().to_lowercase(), &query)?, it))).collect()
}

fn fit(name: &str, query: &str) -> Option<Fit> {
    let mut rest = name.chars();
    query.chars().all(|wanted| rest.any(|it| it == wanted)).then(|| match name.find(query) {
        Some(0) if name.len() == query.len() => Fit::Whole,
        Some(0) => Fit::Start,
        Some(_) => Fit::Inside,
        None => Fit::Scattered,
    })
}
