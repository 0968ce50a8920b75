import type { ComponentType, ReactNode } from 'react';
import { useSummary } from '../../../hooks/volume/useSummary';
import { isStreamed, type StreamedVolume } from '../../../model/volume/streamedVolume';
import { notAVolume, isVolume, type Volume } from '../../../model/volume/volume';
import { CARD, type PartProps } from '../theme';

/** What a control takes, besides its value. */
export interface VolumeControlProps extends PartProps {
  /** As `useVolume`, `loadVolume` or `openVolume` gives it. Until there is one, the control shows nothing. */
  volume: Volume | StreamedVolume | null | undefined;
}

export type Opened<Props> = Omit<Props, 'volume'> & { volume: Volume | StreamedVolume };
export type Loaded<Props> = Omit<Props, 'volume'> & { volume: Volume };

/** Renders a control once its volume is there. */
export function withVolume<Props extends VolumeControlProps>(
  Control: ComponentType<Opened<Props>>,
  props: Props,
): ReactNode {
  const { volume } = props;
  if (!volume) return null;
  if (isVolume(volume) || isStreamed(volume)) return <Control {...props} volume={volume} />;
  return <Problem {...props} message={notAVolume('volume', volume).message} />;
}

/** The same for a control that needs values. For a streamed volume it gets those of the coarsest level. */
export function withValues<Props extends VolumeControlProps>(
  Control: ComponentType<Loaded<Props>>,
  props: Props,
): ReactNode {
  return isStreamed(props.volume) ? (
    <Summarized Control={Control} props={props} volume={props.volume} />
  ) : (
    withVolume(Control as ComponentType<Opened<Props>>, props)
  );
}

interface SummarizedProps<Props> {
  Control: ComponentType<Loaded<Props>>;
  props: Props;
  volume: StreamedVolume;
}

function Summarized<Props extends VolumeControlProps>({
  Control,
  props,
  volume,
}: SummarizedProps<Props>): ReactNode {
  const { summary, error } = useSummary(volume);
  if (error) return <Problem {...props} message={error.message} />;
  return summary && <Control {...props} volume={summary} />;
}

function Problem({ message, className, style }: PartProps & { message: string }): ReactNode {
  return (
    <div role="alert" className={className} style={{ ...CARD, ...style }}>
      {message}
    </div>
  );
}
