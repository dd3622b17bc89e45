//! N_IR (36.212 5.1.4.1.2). Cases that the text leaves to interpretation are left out.

use lte_vectors::Reply;
use lte_vectors::request::SoftBufferSize;

use super::Collection;

pub fn add(all: &mut Collection) -> Reply<()> {
    let ue = |categories: &[&str], mode, change: &dyn Fn(&mut SoftBufferSize)| {
        let mut request = SoftBufferSize::new(categories, mode);
        change(&mut request);
        request
    };
    let categories = ["1", "2", "3", "4", "5"].map(|category| SoftBufferSize::new(&[category], 1));
    all.answered("tables/soft-buffer/categories", "a mistyped N_soft", categories)?;
    let modes = (1..=10).map(|mode| SoftBufferSize::new(&["4"], mode));
    all.answered("tables/soft-buffer/transmission-modes", "a wrong K_MIMO", modes)?;
    let tdd = (0..=6).map(|number| ue(&["3"], 4, &|ue| ue.tdd_configuration = Some(number)));
    all.answered(
        "tables/soft-buffer/tdd",
        "a wrong number of HARQ processes, or no limit of 8",
        tdd,
    )?;

    let mut higher = Vec::new();
    for (mode, layers) in [(4, 2), (9, 2), (9, 4)] {
        higher.push(ue(&["4", "6"], mode, &|ue| ue.ue_layers = layers));
        for table in ["none", "256QAM", "1024QAM"] {
            higher.push(ue(&["4", "6", "9", "11"], mode, &|ue| {
                (ue.ue_layers, ue.alt_cqi_table) = (layers, table.into())
            }));
        }
    }
    higher.push(ue(&["5", "8"], 9, &|ue| ue.ue_layers = 8));
    higher.push(ue(&["5", "8"], 10, &|ue| {
        (ue.ue_layers, ue.alt_cqi_table, ue.dl_categories) = (8, "256QAM".into(), vec!["14".into()])
    }));
    all.answered(
        "tables/soft-buffer/higher-categories",
        "N_soft from the wrong category, or a wrong K_C",
        higher,
    )?;
    Ok(())
}
