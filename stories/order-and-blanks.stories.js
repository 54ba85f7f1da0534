export default { title: 'Data/Order and blanks' };

const board = ({ keys = '', source = '', csv, views }) => `<data-board${keys && ` keys="${keys}"`}>
  <data-source name="rows" ${source}>
    <script type="text/csv">\n${csv.join('\n')}\n</script>
  </data-source>
  ${views.join('\n  ')}
</data-board>`;

export const NaturalOrder = {
  render: () =>
    board({
      csv: ['visit,month,age', 'Week 10,Mar,>80', 'Week 2,Jan,<65', 'Week 2,Feb,65-80', 'Week 1,Apr,<65'],
      views: ['<viz-card x="visit" color="age"></viz-card>', '<viz-card x="month"></viz-card>'],
    }),
};

export const OrderedByAnotherColumn = {
  render: () =>
    board({
      source: `levels='{"visit": {"by": "visit_no"}}'`,
      csv: ['visit,visit_no', 'Follow-up,3', 'Screening,1', 'Screening,1', 'Dose,2'],
      views: ['<viz-card x="visit"></viz-card>'],
    }),
};

export const Flags = {
  render: () =>
    board({
      keys: 'cdisc',
      csv: ['USUBJID,ARM,DTHFL', 'S1,Drug,', 'S2,Drug,', 'S3,Placebo,Y', 'S4,Placebo,'],
      views: [
        `<value-box label="Alive" where='DTHFL != "Y"'></value-box>`,
        '<summary-table variables="DTHFL" by="ARM"></summary-table>',
      ],
    }),
};
