#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| schreyer_fuzz::answers(bytes));
