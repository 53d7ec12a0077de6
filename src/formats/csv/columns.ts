/** The headings that each column may have, the surest first. Case, spaces and punctuation do not count. */
const HEADINGS = {
  source: 'source sourceid sourcenode from fromid fromnode src origin tail node1 start',
  target: 'target targetid targetnode to toid tonode dst dest destination head node2 end',
  parent:
    'parent parentid parentkey pid parentname parentnode managerid manageremployeeid managernumber manager reportstoid reportsto supervisorid supervisor linemanager boss managername supervisorname manageremail',
  id: 'id key nodeid employeeid empid employeenumber employeeno staffid personid userid childid child node name employee employeename fullname displayname email label title',
  label: 'label name fullname employeename displayname staffname personname employee',
  firstName: 'firstname givenname forename',
  lastName: 'lastname surname familyname',
  title: 'title jobtitle text position role designation',
  sourceLabel: 'sourcelabel',
  targetLabel: 'targetlabel',
  description: 'description',
  color: 'color colour',
};

export type Column = keyof typeof HEADINGS;
/** Where each column is in a row, from 0. */
export type Columns = Partial<Record<Column, number>>;

export const simplified = (heading: string): string => heading.toLowerCase().replace(/[^a-z\d]/g, '');

export function columnsIn(header: readonly string[]): Columns {
  const names = header.map(simplified);
  const found = Object.entries(HEADINGS).map(
    ([column, headings]) => [column, names.indexOf(headings.split(' ').find((each) => names.includes(each))!)] as const,
  );
  return Object.fromEntries(found.filter(([, index]) => index >= 0));
}
