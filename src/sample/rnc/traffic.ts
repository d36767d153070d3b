import type { Random } from '../../numeric/random.ts';
import { HOUR, type Time } from '../../series/time.ts';
import { DATA_PROFILE, isWithin, SAMPLE_DAYS, SAMPLE_START, trendOn, WEEKDAY_PROFILE } from '../calendar.ts';
import type { Story } from './stories.ts';

/** One hour's traffic, each kind as a share of its story's peak. */
export interface HourOfTraffic {
  time: Time;
  data: number;
  voice: number;
  users: number;
}

// By hour of the day, in percent of the busiest.
// prettier-ignore
const VOICE_PROFILE = [14, 7, 4, 3, 3, 5, 14, 36, 62, 80, 89, 92, 88, 87, 88, 91, 96, 100, 99, 95, 86, 68, 46, 26];

/** The recorded hours of each day. */
export function trafficByDay(story: Story, random: Random): HourOfTraffic[][] {
  let drift = 0;
  return Array.from({ length: SAMPLE_DAYS }, (_, day) => {
    drift = 0.5 * drift + 0.008 * random.normal();
    const dayLevel = (WEEKDAY_PROFILE[day % 7] ?? story.weekend) * (1 + drift);
    return DATA_PROFILE.flatMap((dataShare, hourOfDay) => {
      const hour = day * 24 + hourOfDay;
      if (isWithin(hour, story.gap)) return [];
      const level = dayLevel * (story.incident && isWithin(hour, story.incident) ? story.incident.factor : 1);
      const noisy = (percent: number): number => (percent / 100) * level * (1 + 0.012 * random.normal());
      return {
        time: SAMPLE_START + hour * HOUR,
        data: noisy(dataShare) * trendOn(day, story.data),
        voice: noisy(VOICE_PROFILE[hourOfDay]) * trendOn(day, story.voice),
        users: noisy(0.7 * dataShare + 0.3 * VOICE_PROFILE[hourOfDay] + 4) * trendOn(day, story.users),
      };
    });
  });
}
