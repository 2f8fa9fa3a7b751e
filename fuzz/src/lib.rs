//! What the targets share.

/// Makes libFuzzer mutate and cross its inputs as contour words.
#[macro_export]
macro_rules! inputs_are_words {
    () => {
        libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max: usize, seed: u32| {
            contourfuzz::fuzz::mutate(data, size, max, seed, libfuzzer_sys::fuzzer_mutate)
        });
        libfuzzer_sys::fuzz_crossover!(|first: &[u8], second: &[u8], out: &mut [u8], seed: u32| {
            contourfuzz::fuzz::crossover(first, second, out, seed)
        });
    };
}
