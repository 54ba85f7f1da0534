import type { DashboardSpec, Item } from './spec.ts';

interface Branch {
  label: string;
  under: Branch[];
}

function labelOf(item: Item): string {
  const { type, heading, label, x, of, variable, text = '' } = item as Record<string, string | undefined>;
  const about = heading ?? label ?? x ?? of ?? variable ?? (text.length > 40 ? `${text.slice(0, 40)}…` : text);
  return `${item.kind}${type ? ` (${type})` : ''}${about && `: ${about.replace(/\s+/g, ' ')}`}`;
}

function branchesOf(items: readonly Item[] = []): Branch[] {
  const top: Branch[] = [];
  for (const item of items) {
    let level = top;
    for (const part of item.tab?.split('/') ?? []) {
      const label = `tab ${part}`;
      if (!level.some((branch) => branch.label === label)) level.push({ label, under: [] });
      level = level.find((branch) => branch.label === label)?.under ?? [];
    }
    level.push({ label: labelOf(item), under: branchesOf('content' in item ? item.content : []) });
  }
  return top;
}

const drawn = (branches: Branch[]): string[] =>
  branches.flatMap(({ label, under }, index) => {
    const isLast = index === branches.length - 1;
    return [`${isLast ? '└─' : '├─'} ${label}`, ...drawn(under).map((line) => `${isLast ? '  ' : '│ '} ${line}`)];
  });

export const treeOfItems = (items: readonly Item[]) => drawn(branchesOf(items)).join('\n');

export function treeOf({ shell, content, pages = [] }: DashboardSpec): string {
  const branches = [
    ...branchesOf(content),
    ...pages.map((page) => ({ label: `page ${page.name}`, under: branchesOf(page.content) })),
  ];
  return [shell?.heading ?? 'Dashboard', ...drawn(branches)].join('\n');
}
