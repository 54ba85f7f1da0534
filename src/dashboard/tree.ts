// Prints the outline of a dashboard, as the `tree` command prints folders.
import type { DashboardSpec, Item } from './spec.ts';

interface Branch {
  label: string;
  children: Branch[];
}

const MAX_EXCERPT = 40;

/** Such as `chart (histogram): AGE`. */
function itemLabel(item: Item): string {
  const { type, heading, label, x, of, variable, text = '' } = item as Record<string, string | undefined>;
  const excerpt = text.length > MAX_EXCERPT ? `${text.slice(0, MAX_EXCERPT)}…` : text;
  const subject = heading ?? label ?? x ?? of ?? variable ?? excerpt;
  const kind = type ? `${item.kind} (${type})` : item.kind;
  return subject ? `${kind}: ${subject.replace(/\s+/g, ' ')}` : kind;
}

function findOrAdd(branches: Branch[], label: string): Branch {
  const existing = branches.find((branch) => branch.label === label);
  if (existing) return existing;
  const branch = { label, children: [] };
  branches.push(branch);
  return branch;
}

function itemBranches(items: readonly Item[] = []): Branch[] {
  const top: Branch[] = [];
  for (const item of items) {
    let siblings = top;
    for (const tab of item.tab?.split('/') ?? []) siblings = findOrAdd(siblings, `tab ${tab}`).children;
    siblings.push({ label: itemLabel(item), children: itemBranches('content' in item ? item.content : []) });
  }
  return top;
}

function draw(branches: Branch[]): string[] {
  return branches.flatMap(({ label, children }, index) => {
    const isLast = index === branches.length - 1;
    const connector = isLast ? '└─ ' : '├─ ';
    const indent = isLast ? '   ' : '│  ';
    return [connector + label, ...draw(children).map((line) => indent + line)];
  });
}

export const itemTree = (items: readonly Item[]) => draw(itemBranches(items)).join('\n');

export function specTree({ shell, content, pages = [] }: DashboardSpec): string {
  const pageBranches = pages.map((page) => ({ label: `page ${page.name}`, children: itemBranches(page.content) }));
  const lines = draw([...itemBranches(content), ...pageBranches]);
  return [shell?.heading ?? 'Dashboard', ...lines].join('\n');
}
