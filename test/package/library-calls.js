/** The result of each function of the library, called with every option that release 1.1 had. */
export async function libraryResults({ exhaustion, forecast, plan, read, review }, lastMonth, thisMonth) {
  const reading = await read(lastMonth, { dateOrder: 'dmy', aggregate: 'day:max' });
  const series = reading.series.find(({ element }) => element === 'later');
  const fit = { horizon: 200, method: 'holt-winters', seasons: [7], outliers: 'window' };
  const made = await plan(lastMonth, {
    ...fit,
    dateOrder: 'dmy',
    aggregate: 'day:max',
    pack: 'lte-nr',
    limits: ['volume=1000'],
    threshold: '65%',
    upgrades: ['carrier:volume=+100%:5000:30'],
    budget: ['5000/quarter', '0@2024-Q4'],
    weights: ['2@North'],
    chance: 0.4,
    save: true,
  });
  return {
    read: reading,
    forecast: await forecast(series, { ...fit, growth: '30%/year', levelOffset: '-5%@2024-08-01' }),
    exhaustion: await exhaustion(series, { ...fit, level: 680 }),
    plan: made,
    review: await review([lastMonth, thisMonth], {
      against: made.saved,
      limits: ['volume=900'],
      threshold: '70%',
    }),
  };
}
