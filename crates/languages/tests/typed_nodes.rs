//! The typed nodes of the built-in languages are those of their ungrammar files.

#[test]
fn silt_is_fresh() {
    shiner_codegen::assert_fresh("src/silt/silt.ungram");
}
