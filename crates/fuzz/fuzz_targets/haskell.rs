#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| shiner_testing::invariants::haskell(text));
