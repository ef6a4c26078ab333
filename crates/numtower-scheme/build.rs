//! Sets `cfg(native)` when the `jit` feature is on and the target is one that it supports.

use std::env;

fn main() {
    let is = |key: &str, values: &[&str]| env::var(key).is_ok_and(|it| values.contains(&&*it));
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(native)");
    // The manifest has the same condition.
    if env::var_os("CARGO_FEATURE_JIT").is_some()
        && is("CARGO_CFG_TARGET_OS", &["linux"])
        && is("CARGO_CFG_TARGET_POINTER_WIDTH", &["64"])
        && is("CARGO_CFG_TARGET_ARCH", &["x86_64", "aarch64"])
    {
        println!("cargo::rustc-cfg=native");
    }
}
