import { useState } from 'preact/hooks';
import { TextField } from '../../design/index.ts';
import { t } from '../../i18n.ts';
import { hoursFault, type Limits } from '../model/limits.ts';

const LAST_DAY = '9999-12-31';

interface LimitsFieldsProps {
  limits: Limits;
  showsFaults: boolean;
  onChange(limits: Limits): void;
}

export function LimitsFields({ limits, showsFaults, onChange }: LimitsFieldsProps) {
  const [isOpen, setOpen] = useState(Object.values(limits).some(Boolean));
  const fault = showsFaults ? hoursFault(limits) : undefined;
  const isBackwards = limits.until !== '' && limits.until < limits.from;
  const field = (name: keyof Limits) => ({
    label: t(`rules_limit_${name}`),
    value: limits[name],
    onChange: (value: string) => onChange({ ...limits, [name]: value }),
    'data-testid': `limit-${name}`,
  });
  return (
    <details
      open={isOpen || fault !== undefined}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary data-testid="limits">{t('rules_limits')}</summary>
      <div class="rules-limits">
        <TextField type="date" max={LAST_DAY} {...field('from')} />
        <TextField
          type="date"
          max={LAST_DAY}
          error={isBackwards ? t('rules_days_backwards') : undefined}
          {...field('until')}
        />
        <TextField type="time" {...field('start')} />
        <TextField type="time" error={fault && t(`rules_hours_${fault}`)} {...field('end')} />
        <TextField
          type="number"
          step={1}
          placeholder="0"
          hint={t('rules_priority_hint')}
          {...field('priority')}
        />
      </div>
    </details>
  );
}
