//! What GHC 9.12 knows of its extensions: their names, and which come with which.

/// The language editions. They have no `No` form.
pub(super) const EDITIONS: [&str; 4] = ["Haskell98", "Haskell2010", "GHC2021", "GHC2024"];

const NAMES: &str = "\
    AllowAmbiguousTypes AlternativeLayoutRule AlternativeLayoutRuleTransitional ApplicativeDo \
    Arrows AutoDeriveTypeable BangPatterns BinaryLiterals BlockArguments CApiFFI CPP CUSKs \
    ConstrainedClassMethods ConstraintKinds DataKinds DatatypeContexts DeepSubsumption \
    DefaultSignatures DeriveAnyClass DeriveDataTypeable DeriveFoldable DeriveFunctor \
    DeriveGeneric DeriveLift DeriveTraversable DerivingStrategies DerivingVia \
    DisambiguateRecordFields DoAndIfThenElse DoRec DuplicateRecordFields EmptyCase \
    EmptyDataDecls EmptyDataDeriving ExistentialQuantification ExplicitForAll \
    ExplicitNamespaces ExtendedDefaultRules ExtendedLiterals FieldSelectors FlexibleContexts \
    FlexibleInstances ForeignFunctionInterface FunctionalDependencies GADTSyntax GADTs \
    GHCForeignImportPrim GeneralisedNewtypeDeriving GeneralizedNewtypeDeriving \
    HexFloatLiterals ImplicitParams ImplicitPrelude ImportQualifiedPost ImpredicativeTypes \
    IncoherentInstances InstanceSigs InterruptibleFFI JavaScriptFFI KindSignatures LambdaCase \
    LexicalNegation LiberalTypeSynonyms LinearTypes ListTuplePuns MagicHash \
    MonadComprehensions MonadFailDesugaring MonoLocalBinds MonoPatBinds \
    MonomorphismRestriction MultiParamTypeClasses MultiWayIf MultilineStrings NPlusKPatterns \
    NamedDefaults NamedFieldPuns NamedWildCards NegativeLiterals NondecreasingIndentation \
    NullaryTypeClasses NumDecimals NumericUnderscores OrPatterns OverlappingInstances \
    OverloadedLabels OverloadedLists OverloadedRecordDot OverloadedRecordUpdate \
    OverloadedStrings PackageImports ParallelArrays ParallelListComp PartialTypeSignatures \
    PatternGuards PatternSignatures PatternSynonyms PolyKinds PolymorphicComponents \
    PostfixOperators QualifiedDo QuantifiedConstraints QuasiQuotes Rank2Types RankNTypes \
    RebindableSyntax RecordPuns RecordWildCards RecursiveDo RelaxedLayout RelaxedPolyRec \
    RequiredTypeArguments RoleAnnotations Safe ScopedTypeVariables StandaloneDeriving \
    StandaloneKindSignatures StarIsType StaticPointers Strict StrictData TemplateHaskell \
    TemplateHaskellQuotes TraditionalRecordSyntax TransformListComp Trustworthy TupleSections \
    TypeAbstractions TypeApplications TypeData TypeFamilies TypeFamilyDependencies TypeInType \
    TypeOperators TypeSynonymInstances UnboxedSums UnboxedTuples UndecidableInstances \
    UndecidableSuperClasses UnicodeSyntax UnliftedDatatypes UnliftedFFITypes UnliftedNewtypes \
    Unsafe ViewPatterns";

/// What `-fglasgow-exts` stands for.
pub(super) const GLASGOW: &str = "\
    ConstrainedClassMethods DeriveDataTypeable DeriveFoldable DeriveFunctor DeriveGeneric \
    DeriveTraversable EmptyDataDecls ExistentialQuantification ExplicitNamespaces \
    FlexibleContexts FlexibleInstances ForeignFunctionInterface FunctionalDependencies \
    GeneralizedNewtypeDeriving ImplicitParams InterruptibleFFI KindSignatures \
    LiberalTypeSynonyms MagicHash MultiParamTypeClasses ParallelListComp PatternGuards \
    PostfixOperators RankNTypes RecursiveDo ScopedTypeVariables StandaloneDeriving \
    TypeOperators TypeSynonymInstances UnboxedTuples UnicodeSyntax UnliftedFFITypes";

/// The extension that `name` is about, and whether it turns it on.
pub(super) fn switch(name: &str) -> (&str, bool) {
    match name.strip_prefix("No") {
        Some(rest) if rest.starts_with(char::is_uppercase) => (rest, false),
        _ => (name, true),
    }
}

/// What turning `name` on also sets. Turning it off undoes none of that.
pub(super) fn implied_by(name: &str) -> &'static [&'static str] {
    match name {
        "AutoDeriveTypeable" => &["DeriveDataTypeable"],
        "DeriveTraversable" => &["DeriveFunctor", "DeriveFoldable"],
        "DerivingVia" => &["DerivingStrategies"],
        "DuplicateRecordFields" | "RecordWildCards" => &["DisambiguateRecordFields"],
        "ExistentialQuantification"
        | "LiberalTypeSynonyms"
        | "QuantifiedConstraints"
        | "RankNTypes"
        | "ScopedTypeVariables" => &["ExplicitForAll"],
        "FlexibleInstances" => &["TypeSynonymInstances"],
        "FunctionalDependencies" => &["MultiParamTypeClasses"],
        "GADTs" => &["MonoLocalBinds", "GADTSyntax"],
        "ImpredicativeTypes" => &["RankNTypes"],
        "JavaScriptFFI" => &["InterruptibleFFI"],
        "MonadComprehensions" | "ParallelArrays" => &["ParallelListComp"],
        "MultiParamTypeClasses" => &["ConstrainedClassMethods"],
        "PolyKinds" => &["KindSignatures"],
        "RebindableSyntax" => &["NoImplicitPrelude"],
        "StandaloneKindSignatures" => &["NoCUSKs"],
        "Strict" => &["StrictData"],
        "TemplateHaskell" => &["TemplateHaskellQuotes"],
        "TypeFamilies" => &["ExplicitNamespaces", "KindSignatures", "MonoLocalBinds"],
        "TypeFamilyDependencies" => &["TypeFamilies"],
        "TypeInType" => &["DataKinds", "PolyKinds"],
        "TypeOperators" => &["ExplicitNamespaces"],
        "UnboxedTuples" => &["UnboxedSums"],
        "UnliftedDatatypes" => &["DataKinds", "StandaloneKindSignatures"],
        _ => &[],
    }
}

/// Every name that `-X` takes, with and without `No`.
fn all() -> impl Iterator<Item = String> {
    let has_no_form = |name: &&str| !["Safe", "Trustworthy", "Unsafe"].contains(name);
    let negated = NAMES.split(' ').filter(has_no_form).map(|name| format!("No{name}"));
    NAMES.split(' ').chain(EDITIONS).map(str::to_owned).chain(negated)
}

/// The name nearest to `name` of those that GHC 9.12's `-X` takes. It is `name` itself exactly
/// when that is one of them.
#[cfg_attr(not(feature = "tool"), allow(dead_code))]
pub(crate) fn nearest(name: &str) -> String {
    let name = name.to_lowercase();
    let distance = |known: &String| strsim::osa_distance(&known.to_lowercase(), &name);
    all().min_by_key(distance).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_nearest_name_mends_a_slip_and_keeps_a_known_name() {
        assert_eq!(super::nearest("QuasiQoutes"), "QuasiQuotes");
        assert_eq!(super::nearest("NoStarIsType"), "NoStarIsType");
    }
}
