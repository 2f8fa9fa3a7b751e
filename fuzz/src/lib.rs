//! What the targets share.

use std::hint::black_box;

use std::sync::LazyLock;
use std::{env, mem, ptr};

/// A fuzz target whose input is kept after a stack overflow too.
#[macro_export]
macro_rules! target {
    (|$input:ident: &[u8]| $body:expr) => {
        libfuzzer_sys::fuzz_target!(init: $crate::give_signals_a_stack(), |$input: &[u8]| {
            $crate::fail_if_asked();
            $body
        });
    };
    (|$input:ident: $type:ty| $body:expr) => {
        libfuzzer_sys::fuzz_target!(init: $crate::give_signals_a_stack(), |$input: $type| $body);
    };
}

/// Without a sanitizer, libFuzzer's handler would run on the stack that has overflowed. It uses
/// another if the handler before it did.
pub fn give_signals_a_stack() {
    // SAFETY: the stack lives for ever, zero is valid for every field, and the action is the default.
    unsafe {
        for signal in [libc::SIGSEGV, libc::SIGBUS] {
            let mut action: libc::sigaction = mem::zeroed();
            libc::sigaction(signal, ptr::null(), &mut action);
            if action.sa_sigaction == libc::SIG_DFL {
                // Only here: a sanitizer has a handler of its own, and would report the leak.
                let stack = vec![0_u8; 1 << 20].leak();
                let (ss_sp, ss_size) = (stack.as_mut_ptr().cast(), stack.len());
                libc::sigaltstack(&libc::stack_t { ss_sp, ss_size, ss_flags: 0 }, ptr::null_mut());
                action.sa_flags |= libc::SA_ONSTACK;
                libc::sigaction(signal, &action, ptr::null_mut());
            }
        }
    }
}

/// With `CONTOURFUZZ_FAULT=overflow` or `hang`, the target fails so. That is for testing the scripts.
pub fn fail_if_asked() {
    static FAULT: LazyLock<String> =
        LazyLock::new(|| env::var("CONTOURFUZZ_FAULT").unwrap_or_default());
    fn descend(depth: u64) -> u64 {
        if black_box(depth) == u64::MAX { 0 } else { black_box(descend(depth + 1)) }
    }
    if *FAULT == "overflow" {
        descend(0);
    }
    while black_box(*FAULT == "hang") {}
}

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
