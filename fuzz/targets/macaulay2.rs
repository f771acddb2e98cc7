#![no_main]

use schreyer_formats::InputFormat;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    schreyer_fuzz::script(bytes, InputFormat::Macaulay2);
});
