use lte_tables::{
    CRC_BITS, ChannelAllocation, CodeBlocks, QPP, REFERENCE_CHANNELS, ReferenceChannel,
};
use rstest::rstest;

#[test]
fn the_computed_figures_are_the_printed_ones_in_every_subframe() {
    assert_eq!(REFERENCE_CHANNELS.len(), 327);
    for channel in REFERENCE_CHANNELS {
        assert_eq!(channel.figures(), Ok(channel.printed), "{}", channel.name);
        if let ChannelAllocation::Pdsch { mut subframe, subframes, prbs, .. } = channel.allocation {
            for &number in subframes {
                subframe.number = number;
                assert_eq!(subframe.resource_elements(prbs), channel.resource_elements());
            }
        }
    }
}

#[test]
fn r11_in_subframe_0_is_three_blocks_of_4352() {
    let row = ReferenceChannel::named("R.11").find(|row| row.subframes() == [0]).unwrap();
    let figures = row.figures().unwrap();
    let blocks = CodeBlocks::new(figures.payload as usize + CRC_BITS, &QPP).unwrap();
    assert_eq!(
        (blocks.c, blocks.c_minus, blocks.k_plus, figures.channel_bits),
        (3, 0, 4352, 24768)
    );
}

#[rstest]
#[case("R.2 FDD", "R.2 FDD", 2)]
#[case("r.31-1", "R.31-1 FDD", 3)]
#[case("R.3-1-fdd", "R.3-1 FDD", 2)]
#[case(" a3-5 ", "A3-5", 1)]
#[case("A.3.2-1 1.4 MHz", "A.3.2-1 1.4MHz", 2)]
#[case("R.31", "", 0)]
#[case("R.2 TDD", "", 0)]
#[case("é", "", 0)]
#[case("", "", 0)]
fn names_are_found_as_people_write_them(
    #[case] text: &str,
    #[case] name: &str,
    #[case] rows: usize,
) {
    let names: Vec<_> = ReferenceChannel::named(text).map(|channel| channel.name).collect();
    assert_eq!(names, vec![name; rows]);
}
