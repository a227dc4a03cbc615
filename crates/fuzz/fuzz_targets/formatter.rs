#![no_main]

libfuzzer_sys::fuzz_target!(|choices: &[u8]| shiner_testing::invariants::formatting(choices));
