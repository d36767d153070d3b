import { Button } from '@fluentui/react-components';
import type { ReactElement } from 'react';

/** In a shared runtime, closing the pane and opening it again brings back the same page. */
export function ReloadButton(): ReactElement {
  return (
    <Button size="small" onClick={() => location.reload()}>
      Reload
    </Button>
  );
}
