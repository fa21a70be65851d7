#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| codebounds::fuzzing::output(bytes));
