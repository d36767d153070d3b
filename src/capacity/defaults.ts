export const DEFAULT_LEAD_DAYS = 90;
export const LONGEST_RULE_DAYS = 366;
