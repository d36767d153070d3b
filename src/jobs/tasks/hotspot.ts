import type { Classifiers, ClassifierScores } from '../../hotspots/classifiers.ts';
import type { Dynamics } from '../../hotspots/dynamics.ts';
import type { Frame, SectorSeries } from '../../hotspots/frame.ts';
import type { Filler } from '../../hotspots/gaps/filler.ts';
import type { Proposal } from '../../hotspots/propose.ts';
import type { Position } from '../../hotspots/proximity.ts';
import type { Ranking } from '../../hotspots/ranking.ts';
import type { PreparedSector } from '../../hotspots/sector.ts';
import { unstackSectors, type SectorStack } from '../../hotspots/stack.ts';
import type { Study } from '../../hotspots/study.ts';
import type { Survey } from '../../hotspots/survey.ts';
import type { Target } from '../../hotspots/targets.ts';
import type { Examples } from '../../hotspots/windows.ts';
import type { Direction } from '../../series/meaning.ts';

type Order<Parts> = Parts & { study: Study };
type OnProgress = (share: number) => void;

export const hotspotTasks = {
  async proposeRules({
    sample,
    frame,
    badSides,
  }: {
    sample: SectorSeries[];
    frame: Frame;
    badSides: Direction[];
  }): Promise<Proposal> {
    const { proposeRules } = await import('../../hotspots/propose.ts');
    return proposeRules(sample, frame, badSides);
  },

  async surveyNetwork({ sample, study }: Order<{ sample: SectorSeries[] }>): Promise<Survey> {
    const { surveyNetwork } = await import('../../hotspots/survey.ts');
    return surveyNetwork(sample, study);
  },

  async learnFiller(
    { sample, study }: Order<{ sample: SectorSeries[] }>,
    onProgress: OnProgress,
  ): Promise<Filler | undefined> {
    const { learnNetworkFiller } = await import('../../hotspots/survey.ts');
    return learnNetworkFiller(sample, study, onProgress);
  },

  async prepareSectors({
    sectors,
    survey,
    filler,
    study,
  }: Order<{ sectors: SectorSeries[]; survey: Survey; filler?: Filler }>): Promise<PreparedSector[]> {
    const { prepareSector } = await import('../../hotspots/sector.ts');
    return sectors.map((sector) => prepareSector(sector, study, survey, filler));
  },

  async trainClassifiers(
    { examples, study }: Order<{ examples: Examples }>,
    onProgress: OnProgress,
  ): Promise<Classifiers> {
    const { trainClassifiers } = await import('../../hotspots/classifiers.ts');
    return trainClassifiers(examples, study, onProgress);
  },

  async classify({
    classifiers,
    windows,
    study,
  }: Order<{ classifiers: Classifiers; windows: Float32Array }>): Promise<ClassifierScores> {
    const { classify } = await import('../../hotspots/classifiers.ts');
    return classify(classifiers, windows, study);
  },

  async rankSectors({
    stack,
    classified,
    target,
    study,
  }: Order<{
    stack: SectorStack;
    classified: Map<number, ClassifierScores>;
    target: Target;
  }>): Promise<Ranking> {
    const { rankSectors } = await import('../../hotspots/ranking.ts');
    return rankSectors(unstackSectors(stack), classified, study, target);
  },

  async describeDynamics({
    stack,
    positions,
    study,
  }: Order<{ stack: SectorStack; positions: (Position | undefined)[] }>): Promise<Dynamics> {
    const { describeDynamics } = await import('../../hotspots/dynamics.ts');
    return describeDynamics(unstackSectors(stack), positions, study);
  },
};
