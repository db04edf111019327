//! Any bytes go to each reader of files. What one accepts must read the same in another encoding, and once printed.
#![no_main]

mod limits;

#[allow(dead_code, reason = "the program uses the rest")]
#[path = "../../src/bin/eliminant/failure.rs"]
mod failure;
#[path = "../../src/bin/eliminant/matrices.rs"]
mod matrices;
#[path = "../../src/bin/eliminant/numbers.rs"]
mod numbers;
#[allow(dead_code, reason = "the program uses the rest")]
#[path = "../../src/bin/eliminant/output.rs"]
mod output;

use eliminant::text::{Operands, decode};
use eliminant::{BigIntegers, Gaussians, MPoly, Matrices, Multivariate, Rationals, Ring};

use crate::limits::limited;
use crate::matrices::Table;
use crate::numbers::List;

type Numbers = Gaussians<Rationals<BigIntegers>>;

fn ring_of(operands: &Operands) -> Multivariate<Numbers> {
    Multivariate::new(Gaussians::new(Rationals::new(BigIntegers)), operands.variables())
}

/// Each value after `1*`, which says that names are not products.
fn printed(ring: &Multivariate<Numbers>, values: &[MPoly<<Numbers as Ring>::Elem>]) -> Vec<String> {
    values.iter().map(|value| format!("1*({})", ring.display(value))).collect()
}

fn operands(bytes: &[u8]) -> Option<String> {
    let operands = Operands::from_file(bytes).ok()?;
    let ring = ring_of(&operands);
    let values = operands.evaluate(&ring).ok()?;
    assert_eq!(values.len(), operands.count());
    // Only a header can make these names variables.
    let is_reserved =
        |name: &String| name == "I" || ["nan", "inf", "infinity"].contains(&&*name.to_lowercase());
    (!operands.variables().iter().any(is_reserved)).then(|| printed(&ring, &values).join(";\n"))
}

fn list(bytes: &[u8]) -> Option<String> {
    let list = List::read("", &decode(bytes)).ok()?;
    let ring = ring_of(&List::operands(&[&list]).ok()?);
    Some(printed(&ring, &list.evaluate(&ring).ok()?).join(" "))
}

fn matrices(bytes: &[u8]) -> Option<String> {
    let tables = Table::read_all("", &decode(bytes)).ok()?;
    let entries: Vec<&List> = tables.iter().map(|table| &table.entries).collect();
    let ring = ring_of(&List::operands(&entries).ok()?);
    let matrix = |table: &Table| {
        let a = table.evaluate(&Matrices::new(ring.clone())).ok()?;
        Some(output::matrix(&printed(&ring, a.entries()), a.shape().1))
    };
    tables.iter().map(matrix).collect()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for read in [operands, list, matrices] {
        let Some(text) = limited(|| read(bytes)) else { continue };
        assert_eq!(read(text.as_bytes()).as_ref(), Some(&text));
        let windows = format!("\u{feff}{}", decode(bytes).replace("\r\n", "\n").replace('\n', "\r\n"));
        assert_eq!(read(&windows.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()), Some(text));
    }
});
