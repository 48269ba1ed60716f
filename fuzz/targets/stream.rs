#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| feed_fuzz::stream(bytes));
feed_fuzz::mutate_markup!();
