import type { Vendor } from '../pack.ts';
import standard from './3gpp.json' with { type: 'json' };
import chinaMobile from './china-mobile.json' with { type: 'json' };
import ericsson from './ericsson.json' with { type: 'json' };
import huawei from './huawei.json' with { type: 'json' };
import nokia from './nokia.json' with { type: 'json' };
import zte from './zte.json' with { type: 'json' };

/** A test holds each file against the schema of a pack file's `vendors`. */
export const VENDORS = [ericsson, huawei, nokia, zte, standard, chinaMobile] as Vendor[];
