//! The inner loops. Each works lane by lane, so every vector width gives the same bits.

pub const LANES: usize = 8;

/// One direction of a pair's flow.
#[derive(Clone, Copy)]
pub struct Way {
    pub rate: f64,
    /// The longest route allowed.
    pub limit: f64,
    /// The leg between the other node and its hub.
    pub far_leg: f64,
}

/// Unlike `min`, this is one instruction on every target.
#[inline(always)]
pub fn lesser(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}

/// `message[k] = min over m of (rate · legs[m][k] − charged[m])`, where `rows` gives each `m`'s start and charge.
#[multiversion::multiversion(targets("x86_64+avx512f+avx512vl+avx512bw+avx512dq", "x86_64+avx2"))]
pub fn min_plus(message: &mut [f64], rate: f64, legs: &[[f64; LANES]], rows: &[(usize, f64)]) {
    #[inline(always)]
    fn blocks<const N: usize>(
        out: &mut [f64],
        rate: f64,
        legs: &[[f64; LANES]],
        rows: impl Iterator<Item = (usize, f64)>,
    ) {
        let mut least = [f64::INFINITY; N];
        for (start, charged) in rows {
            let row = &legs[start..][..N / LANES].as_flattened()[..N];
            (0..N).for_each(|lane| least[lane] = lesser(rate * row[lane] - charged, least[lane]));
        }
        out.copy_from_slice(&least[..out.len()]);
    }
    for (index, out) in message.chunks_mut(4 * LANES).enumerate() {
        let rows = rows.iter().map(|&(start, charged)| (start + 4 * index, charged));
        match out.len().div_ceil(LANES) {
            1 => blocks::<LANES>(out, rate, legs, rows),
            2 => blocks::<{ 2 * LANES }>(out, rate, legs, rows),
            3 => blocks::<{ 3 * LANES }>(out, rate, legs, rows),
            _ => blocks::<{ 4 * LANES }>(out, rate, legs, rows),
        }
    }
}

/// Routes are summed leg by leg as the problem sums them, so that both agree on what is too long.
#[multiversion::multiversion(targets("x86_64+avx512f+avx512vl+avx512bw+avx512dq", "x86_64+avx2"))]
pub fn lower_checked(message: &mut [f64], legs: [&[f64]; 4], ways: [Way; 2], forbidden: f64, charged: f64) {
    let ([first, outward, inward, last], [there, back]) = (legs.map(|leg| &leg[..message.len()]), ways);
    for (k, message) in message.iter_mut().enumerate() {
        let is_allowed =
            (first[k] + outward[k] + there.far_leg <= there.limit) & (back.far_leg + inward[k] + last[k] <= back.limit);
        // A missing leg that carries no flow costs nothing.
        let cost = there.rate * lesser(outward[k], f64::MAX) + back.rate * lesser(inward[k], f64::MAX);
        *message = lesser(*message, if is_allowed { cost } else { forbidden } - charged);
    }
}

#[multiversion::multiversion(targets("x86_64+avx512f+avx512vl+avx512bw+avx512dq", "x86_64+avx2"))]
pub fn add_rows(sums: &mut [f64], magnitudes: &mut [f64], rows: &[f64]) {
    for row in rows.chunks_exact(sums.len()) {
        for ((sum, magnitude), value) in sums.iter_mut().zip(&mut *magnitudes).zip(row) {
            *sum += value;
            *magnitude += value.abs();
        }
    }
}

/// The least of `a[k] + b[k]`.
#[inline]
pub fn least_sum(a: &[f64], b: &[f64]) -> f64 {
    let ((a, last_a), (b, last_b)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut lanes = [f64::INFINITY; 4];
    for (a, b) in a.iter().zip(b) {
        (0..4).for_each(|lane| lanes[lane] = lesser(a[lane] + b[lane], lanes[lane]));
    }
    last_a.iter().zip(last_b).map(|(a, b)| a + b).chain(lanes).fold(f64::INFINITY, lesser)
}
