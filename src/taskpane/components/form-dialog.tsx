import {
  Button,
  Dialog,
  DialogActions,
  DialogBody,
  DialogContent,
  DialogSurface,
  DialogTitle,
  makeStyles,
} from '@fluentui/react-components';
import { useEffect, useState, type ReactElement, type ReactNode } from 'react';
import { Stack } from './layout.tsx';

const useStyles = makeStyles({
  surface: { width: 'calc(100vw - 16px)', maxWidth: '400px', padding: '16px' },
  actions: { flexDirection: 'row', justifyContent: 'flex-end' },
});

interface FormDialogProps {
  title: string;
  children: ReactNode;
  /** The wording of the main button. */
  confirm: string;
  /** Without it the dialog has just the main button, which closes it. */
  onConfirm?(): void;
  onClose(): void;
}

/** Open for as long as it is rendered. Office forbids the browser's own `confirm` and `prompt`. */
export function FormDialog({ title, children, confirm, onConfirm, onClose }: FormDialogProps): ReactElement {
  const styles = useStyles();
  const [opener] = useState(document.activeElement);
  useEffect(() => () => void setTimeout(() => opener instanceof HTMLElement && opener.focus()), [opener]);
  return (
    <Dialog open onOpenChange={onClose}>
      <DialogSurface className={styles.surface}>
        <form
          onSubmit={(event) => {
            event.preventDefault();
            (onConfirm ?? onClose)();
          }}
        >
          <DialogBody>
            <DialogTitle>{title}</DialogTitle>
            <DialogContent>
              <Stack>{children}</Stack>
            </DialogContent>
            <DialogActions className={styles.actions}>
              {onConfirm && <Button onClick={onClose}>Cancel</Button>}
              <Button appearance="primary" type="submit">
                {confirm}
              </Button>
            </DialogActions>
          </DialogBody>
        </form>
      </DialogSurface>
    </Dialog>
  );
}
