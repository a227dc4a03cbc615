//! Underlines an error inside embedded SQL at its place in the Silt file.

use std::ops::Range;

use shiner::diagnostics::Fix;
use shiner::prelude::*;
use shiner::silt::Silt;

const SOURCE: &str = "\
module Reports where

overdue = run ```sql
    SELECT title
      FORM loans
    ```
";

/// Stands in for a SQL checker, which sees only the value and reports offsets into that.
fn find_typo(sql: &str) -> Option<Range<usize>> {
    sql.find("FORM").map(|start| start..start + "FORM".len())
}

#[cfg_attr(test, test)]
fn main() {
    let tokens = Silt::new().lex(SOURCE);
    let queries = tokens.literals().iter().filter(|literal| literal.hint() == Some("sql"));
    let problems: Vec<Diagnostic> = queries
        .filter_map(|query| Some(query.source_map().range(find_typo(query.text())?)))
        .map(|in_file| {
            Diagnostic::error("SQL01", in_file.clone(), "`FORM` is not a keyword")
                .with_fix(Fix::new("write `FROM`", in_file, "FROM"))
        })
        .collect();

    let report = Renderer::new().render("reports.silt", SOURCE, &problems);
    print!("{report}");
    assert!(report.contains("5 │       FORM loans\n  │       ^^^^\n"));
}
