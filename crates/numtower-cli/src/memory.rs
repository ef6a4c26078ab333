//! How much memory a program may have.

use std::fs;
use std::path::Path;

const SMALLEST: usize = 1 << 20;

/// Reads a size such as `64M` or `1.5GiB`. The units are powers of 1024.
pub fn parse_size(text: &str) -> Result<usize, &'static str> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = unit.to_ascii_uppercase();
    let letter = unit.strip_suffix("IB").or(unit.strip_suffix('B')).unwrap_or(&unit);
    let power = ["", "K", "M", "G", "T"].iter().position(|known| *known == letter);
    let bytes = power.zip(number.trim().parse::<f64>().ok());
    bytes
        .map(|(power, number)| (number * 1024_f64.powi(power as i32)) as usize)
        .filter(|&bytes| bytes >= SMALLEST)
        .ok_or("expected a size of at least 1M, such as 64M or 8G")
}

/// Half of what the process may use, which leaves room for the stack and the collector.
/// Only Linux is asked.
pub fn default_limit() -> Option<usize> {
    let available = available(|path| fs::read_to_string(path).ok())?;
    Some(usize::try_from(available).unwrap_or(usize::MAX) / 2)
}

/// The least of the machine's memory, the process's limits and those of its control groups.
fn available(read: impl Fn(&Path) -> Option<String>) -> Option<u64> {
    let read = |path: &Path| read(path).unwrap_or_default();
    let number_after = |label: &str, text: &str| -> Option<u64> {
        text.lines()
            .find_map(|line| line.strip_prefix(label))?
            .split_whitespace()
            .next()?
            .parse()
            .ok()
    };
    let process = read(Path::new("/proc/self/limits"));
    let mut limits = vec![
        number_after("MemTotal:", &read(Path::new("/proc/meminfo"))).map(|kib| kib << 10),
        number_after("Max address space", &process),
        number_after("Max data size", &process),
    ];
    for line in read(Path::new("/proc/self/cgroup")).lines() {
        let (root, file, group) = match Vec::from_iter(line.splitn(3, ':'))[..] {
            [_, "", group] => ("/sys/fs/cgroup", "memory.max", group),
            [_, "memory", group] => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", group),
            _ => continue,
        };
        for group in Path::new(group.trim_start_matches('/')).ancestors() {
            limits.push(number_after("", &read(&Path::new(root).join(group).join(file))));
        }
    }
    limits.into_iter().flatten().min()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_read_with_their_units() {
        for (text, bytes) in
            [("64M", 64 << 20), ("1.5gib", 3 << 29), ("2048 KB", 2 << 20), ("1048576", 1 << 20)]
        {
            assert_eq!(parse_size(text), Ok(bytes));
        }
        for text in ["", "64", "M", "-1G", "8X", "1,5G", "inf"] {
            assert!(parse_size(text).is_err(), "{text}");
        }
    }

    #[test]
    fn the_tightest_limit_counts() {
        let machine = ("/proc/meminfo", "MemTotal:   9 kB\nMemFree: 1 kB");
        let limits = |text| ("/proc/self/limits", text);
        for (files, expected) in [
            (&[][..], None),
            (&[machine, limits("Max address space  unlimited  unlimited  bytes")], Some(9216)),
            (&[machine, limits("Max address space  5000  unlimited  bytes")], Some(5000)),
            (
                &[
                    machine,
                    ("/proc/self/cgroup", "0::/a/b"),
                    ("/sys/fs/cgroup/a/b/memory.max", "max"),
                    ("/sys/fs/cgroup/a/memory.max", "4000\n"),
                ],
                Some(4000),
            ),
            (
                &[
                    ("/proc/self/cgroup", "5:cpu:/x\n4:memory:/docker/1"),
                    ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "3000\n"),
                ],
                Some(3000),
            ),
        ] {
            let read = |path: &Path| {
                Some(files.iter().find(|(name, _)| Path::new(name) == path)?.1.to_owned())
            };
            assert_eq!(available(read), expected, "{files:?}");
        }
    }
}
