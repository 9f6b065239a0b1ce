PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE store (format bigint not null, id text not null);
INSERT INTO store VALUES(1,'6d588ab7943916a9c70f9febaba6490a');
CREATE TABLE jobs (
    id text primary key, owner text not null, process text not null, title text, queue text not null, request text not null,
    token text not null unique, status text not null, attempt bigint not null default 0, announced bigint not null default 0,
    created double precision not null, started double precision, finished double precision, updated double precision not null,
    progress bigint not null default 0, message text, problem text, parent text, partgroup text, part bigint not null);
INSERT INTO jobs VALUES('1fe0d830adbf80d15c02d62b60225985','','box-capacity',NULL,'quick','{"Inputs":{"target":"0.4","present":"0.3","area":"12","depth":"5"},"Outputs":[],"Raw":true,"Language":0,"MostCells":2000000,"MostMinutes":240}','0bc152a76c67a2adaf37347a08496b05','successful',1,1,1798169389.4579999446,1798169389.5030000209,1798169394.1840000152,1798169394.1840000152,100,NULL,NULL,NULL,NULL,0);
CREATE INDEX jobs_by_status on jobs (status, queue, created);
CREATE INDEX jobs_by_owner on jobs (owner, created);
CREATE INDEX jobs_by_parent on jobs (parent);
COMMIT;
