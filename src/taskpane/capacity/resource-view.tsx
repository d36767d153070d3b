import { Button, Spinner } from '@fluentui/react-components';
import { useEffect, useMemo, useState, type ReactElement } from 'react';
import type { ElementDetail } from '../../capacity/element-ranking.ts';
import { describeExhaustion } from '../../capacity/exhaustion.ts';
import type { Resource } from '../../capacity/resource.ts';
import { messageOf } from '../../common/errors.ts';
import { detailOf } from '../../jobs/capacity-job.ts';
import { CAPACITY_SHEET } from '../../report/capacity/capacity-sheet.ts';
import { fillCharts, projectionChart } from '../../report/capacity/charts.ts';
import { ELEMENT_SHEET, elementSheet } from '../../report/capacity/element-sheet.ts';
import { describeResource } from '../../report/capacity/wording.ts';
import { ChartView } from '../components/chart-view.tsx';
import { Checks } from '../components/checks.tsx';
import { Fold, Folds, Hint, Row, Stack } from '../components/layout.tsx';
import { Notice } from '../components/notice.tsx';
import { useBusy, useSession } from '../session/hooks.ts';
import type { RankedNetwork } from './run-capacity.ts';

/** An element's series, made on the pool when its row is chosen; or why they could not be. */
function useDetail({ ranking, details }: RankedNetwork, element: string): ElementDetail | string | undefined {
  const { pool } = useSession();
  const [outcome, setOutcome] = useState<ElementDetail | string>();
  const known = details.find((detail) => detail.element === element);
  useEffect(() => {
    if (known) return;
    let isWanted = true;
    detailOf(ranking, element, { pool })
      .catch(messageOf)
      .then((result) => isWanted && setOutcome(result));
    return () => void (isWanted = false);
  }, [ranking, element, pool, known]);
  return known ?? outcome;
}

function Charts({
  ranked,
  resource,
  detail,
}: {
  ranked: RankedNetwork;
  resource: Resource;
  detail: ElementDetail;
}): ReactElement {
  const session = useSession();
  const isBusy = useBusy();
  const projection = detail.projections.find(({ kpi }) => kpi === resource.kpi);
  const chart = useMemo(
    () => projection && projectionChart(detail.element, projection),
    [detail, projection],
  );
  const isOfFill =
    resource.kpi === ranked.ranking.model.fill ||
    ranked.ranking.model.kpis.some(({ id, plane }) => id === resource.kpi && plane);
  const fills = useMemo(() => (isOfFill ? fillCharts(detail) : []), [detail, isOfFill]);

  const toSheet = (): Promise<void> =>
    session.run('Drawing charts', async (job) => {
      await session.results.writeBeside(
        CAPACITY_SHEET,
        elementSheet(detail, ranked.ranking.model.dataEnd),
        job,
      );
      await session.results.show(ELEMENT_SHEET);
      return `The charts of ${detail.element} are on the ${ELEMENT_SHEET} sheet.`;
    });

  return (
    <Stack>
      {chart && <ChartView chart={chart} />}
      {isOfFill && detail.saturation && <Hint>{detail.saturation}</Hint>}
      {fills.length > 0 && (
        <Folds>
          <Fold title="Fill factors and unit loads">
            {fills.map((each) => (
              <ChartView key={each.title} chart={each} />
            ))}
          </Fold>
        </Folds>
      )}
      <Row>
        <Button size="small" disabledFocusable={isBusy} onClick={() => void toSheet()}>
          Put its charts on a sheet
        </Button>
      </Row>
    </Stack>
  );
}

/** One row of the ranking, in words and as a chart. */
export function ResourceView({
  ranked,
  resource,
}: {
  ranked: RankedNetwork;
  resource: Resource;
}): ReactElement {
  const detail = useDetail(ranked, resource.element);
  const {
    model,
    options: { scenarios },
  } = ranked.ranking;
  const own = describeExhaustion(resource.atThreshold);
  const compared = scenarios.flatMap((name, i) => {
    const words = describeExhaustion(resource.scenarios[i]);
    return words === own ? [] : `Scenario ${name}: ${words}.`;
  });
  return (
    <Stack>
      <div>
        {[...describeResource(resource, model.dataEnd), ...compared].map((line, i) => (
          <Hint key={i}>{line}</Hint>
        ))}
      </div>
      <Checks checks={resource.checks} />
      {detail === undefined && <Spinner size="tiny" label="Drawing" />}
      {typeof detail === 'string' && <Notice intent="error">{detail}</Notice>}
      {typeof detail === 'object' && <Charts ranked={ranked} resource={resource} detail={detail} />}
    </Stack>
  );
}
