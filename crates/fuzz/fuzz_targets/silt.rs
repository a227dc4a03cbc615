#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| shiner_testing::invariants::silt(text));
