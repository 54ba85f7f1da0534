// A Server Component. It can render any wrapper that needs no handler.
import { CdDataBoard, CdDataSource, CdFilterPanel, CdValueBox } from 'crossdeck/react';
import { SalesByProduct } from './sales-by-product';
import { sales } from './sales';

export default function Page() {
  return (
    <CdDataBoard>
      <CdDataSource name="sales" data={sales} />
      <CdFilterPanel />
      <CdValueBox from="sales" label="Sales" />
      <SalesByProduct />
    </CdDataBoard>
  );
}
