//! A language's own unit of indentation.
#![cfg(all(feature = "tool", feature = "silt"))]

use std::path::Path;

use shiner::descriptions::silt;
use shiner::format::IndentUnit::{self, Spaces, Tab};
use shiner_tool::view::AnyDescription;

fn unit(own: IndentUnit, properties: &str) -> IndentUnit {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("default_indent");
    std::fs::create_dir_all(&folder).unwrap();
    let config = format!("root = true\n[*]\n{properties}\n");
    std::fs::write(folder.join(".editorconfig"), config).unwrap();
    AnyDescription::from(silt().indent(own)).indent_unit(&folder.join("a.silt")).unwrap()
}

#[test]
fn it_holds_where_editorconfig_gives_no_other() {
    assert_eq!(unit(Spaces(4), ""), Spaces(4));
    assert_eq!(unit(Spaces(4), "indent_style = space"), Spaces(4));
    assert_eq!(unit(Spaces(4), "indent_size = 3"), Spaces(3));
    assert_eq!(unit(Spaces(4), "indent_style = tab"), Tab);
    assert_eq!(unit(Tab, "indent_size = unset"), Tab);
    assert_eq!(unit(Tab, "indent_style = space"), Spaces(2));
}
