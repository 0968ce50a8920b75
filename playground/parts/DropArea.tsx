import { useState, type DragEvent, type ReactNode } from 'react';

interface DropAreaProps {
  className: string;
  hint: string;
  busy?: boolean;
  /** The `DataTransfer` also holds dropped folders. It is emptied once this returns. */
  onFiles(files: File[], dropped: DataTransfer, target: Element): void;
  children: ReactNode;
}

/** A page's main area. Files can be dropped anywhere on it. */
export function DropArea({ className, hint, busy, onFiles, children }: DropAreaProps): ReactNode {
  const [hovering, setHovering] = useState(false);

  // Capturing keeps the editor from pasting a dropped file as text.
  function handle(event: DragEvent, then: () => void): void {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    then();
  }

  function drop({ dataTransfer, target }: DragEvent): void {
    setHovering(false);
    if (dataTransfer.files.length > 0) onFiles([...dataTransfer.files], dataTransfer, target as Element);
  }

  return (
    <main
      className={className}
      aria-busy={busy}
      onDragOverCapture={(event) => handle(event, () => setHovering(true))}
      onDragLeave={(event) =>
        setHovering(event.currentTarget.contains(event.relatedTarget as Node | null) && hovering)
      }
      onDropCapture={(event) => handle(event, () => drop(event))}
    >
      {children}
      {hovering && <div className="drop-hint">{hint}</div>}
    </main>
  );
}
