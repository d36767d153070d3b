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
import { use, useEffect, useMemo, useState, type ReactElement, type ReactNode } from 'react';
import { TypedFields } from '../session/typed-fields.ts';
import { FieldScopes } from './field-scope.ts';
import { Stack } from './layout.tsx';
import { Notice } from './notice.tsx';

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
  const [fields] = useState(() => new TypedFields());
  const outer = use(FieldScopes);
  const scopes = useMemo(() => [...outer, fields], [outer, fields]);
  const [refusal, setRefusal] = useState<string>();
  return (
    <Dialog open onOpenChange={onClose}>
      <DialogSurface className={styles.surface}>
        <form
          onSubmit={(event) => {
            event.preventDefault();
            const wrong = fields.settle();
            setRefusal(wrong);
            if (!wrong) (onConfirm ?? onClose)();
          }}
          onInput={() => setRefusal(undefined)}
        >
          <DialogBody>
            <DialogTitle>{title}</DialogTitle>
            <DialogContent>
              <Stack>
                <FieldScopes value={scopes}>{children}</FieldScopes>
                {refusal && <Notice intent="error">{refusal}</Notice>}
              </Stack>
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
