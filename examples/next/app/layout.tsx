import type { ReactNode } from 'react';

export const metadata = { title: 'Crossdeck in Next.js', icons: 'data:,' };

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body style={{ maxWidth: 1100, margin: '16px auto', fontFamily: 'system-ui, sans-serif' }}>{children}</body>
    </html>
  );
}
