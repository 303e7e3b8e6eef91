use super::quotient;

#[test]
fn a_quotient_is_exact_or_the_greatest() {
    let divisors = [1, 3, 75, 65_537, 1 << 31, u32::MAX];
    for (shift, divisor) in (0..64).flat_map(|shift| divisors.map(|divisor| (shift, divisor))) {
        for dividend in [1 << shift, u64::MAX >> shift, 0x9E37_79B9_7F4A_7C15 >> shift] {
            let right = u32::try_from(dividend / u64::from(divisor)).unwrap_or(u32::MAX);
            assert_eq!(quotient(dividend, divisor), right);
        }
    }
}
